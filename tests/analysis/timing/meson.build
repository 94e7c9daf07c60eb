foreach part : ['accuracy', 'captures', 'faults', 'command']
  test_programs += {'measure_' + part: files(part + '.c')}
endforeach
