library_sources += files('data_lines.c', 'services.c')
