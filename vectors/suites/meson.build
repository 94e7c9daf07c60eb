library_sources += files('blocks.c', 'faults.c', 'pictures.c', 'suites.c')
