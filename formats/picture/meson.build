library_sources += files('picture.c')
