test_programs += {
  'dds': files('dds.c'),
  'decoder': files('decoder.c'),
  'clocking': files('clocking.c'),
}
subdir('accuracy')
test_programs += {'kernels': files('kernels.c')}
