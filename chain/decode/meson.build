library_sources += files('decode.c')
