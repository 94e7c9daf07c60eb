library_sources += files('dds.c', 'spectrum.c')
