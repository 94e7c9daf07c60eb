library_sources += files(
  'component.c',
  'config.c',
  'dds.c',
  'decoder.c',
  'detector.c',
  'encoder.c',
  'interpolator.c',
  'matrix.c',
  'mode.c',
  'modulator.c',
  'prefilter.c',
  'raster_counter.c',
  'sync.c',
  'taps.c',
)
subdir('retimer')
