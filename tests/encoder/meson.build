test_programs += {
  'carrier': files('carrier.c'),
  'dds': files('dds.c'),
  'decoder': files('decoder.c'),
  'clocking': files('clocking.c'),
  'kernels': files('kernels.c'),
  'whole_line': files('whole_line.c'),
}
subdir('accuracy')
