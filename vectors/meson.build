library_sources += files('overlay.c', 'pattern.c', 'patterns/bars.c', 'patterns/geometry.c',
  'patterns/waveforms.c', 'stream_builder.c')
subdir('compare')
subdir('set')
subdir('suites')
subdir('vbi')
