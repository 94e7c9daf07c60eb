library_sources += files('clock_warp.c', 'capture.c', 'interleaving.c', 'pixel_source.c', 'pll.c', 'sampler.c',
  'sync_survey.c', 'vga.c')
