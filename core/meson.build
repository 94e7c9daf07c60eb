library_sources += files('bt656.c', 'error.c', 'names.c', 'observer.c', 'standard.c', 'version.c')
subdir('report')
