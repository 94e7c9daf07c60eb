library_sources += files('decoder.c')
subdir('retimer')
