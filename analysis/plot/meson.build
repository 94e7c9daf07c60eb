library_sources += files('canvas.c', 'figure.c', 'panel.c', 'scale.c', 'series.c')
