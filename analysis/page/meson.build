if import('fs').exists('../video/video.c')
  library_sources += files('burst_phase.c', 'html.c', 'line.c', 'page.c', 'sync.c', 'vectorscope.c',
    'vertical.c')
endif
