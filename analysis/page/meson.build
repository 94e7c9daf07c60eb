library_sources += files('burst_phase.c', 'html.c', 'line.c', 'page.c', 'spectrum.c', 'sync.c',
  'vectorscope.c', 'vertical.c')
