library_sources += files('clock_warp.c', 'grab.c', 'interleaving.c', 'pixel_source.c', 'pll.c', 'sampler.c',
  'sync_survey.c', 'vga.c')
