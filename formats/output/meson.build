library_sources += files('destination.c', 'output_check.c', 'output_file.c')
