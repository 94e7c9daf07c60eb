accuracy_bench = files('bench.c', 'meters.c')
foreach part : ['colour', 'filters', 'formula', 'options', 'timing']
  test_programs += {'accuracy_' + part: files('test_' + part + '.c') + accuracy_bench}
endforeach
