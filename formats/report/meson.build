library_sources += files('cells.c', 'json.c', 'table.c')
