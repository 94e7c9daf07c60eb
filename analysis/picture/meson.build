library_sources += files('bars.c', 'levels.c', 'line_shape.c', 'noise.c', 'test_signals.c')
