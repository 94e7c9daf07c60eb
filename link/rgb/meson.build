library_sources += files('adc.c', 'loop.c', 'loop_settings.c', 'oscillator.c', 'phase_search.c')
