library_sources += files(
  'carrier.c',
  
  'component_output.c',
  'config.c',
  'dds.c',
  'decoder.c',
  'detector.c',
  'encoder.c',
  'interpolator.c',
  'kernels/avx2.c',
  'kernels/avx512.c',
  'kernels/kernels.c',
  'matrix.c',
  'mode.c',
  'modulator.c',
  'prefilter.c',
  'raster_counter.c',
  'sync.c',
  'taps.c',
)
subdir('retimer')
