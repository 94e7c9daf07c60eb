subdir('timing')
foreach part : ['decode', 'page', 'spectrum', 'test_signals']
  test_programs += {part: files(part + '.c')}
endforeach
