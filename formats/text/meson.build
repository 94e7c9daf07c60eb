library_sources += files('hex_words.c', 'json_file.c', 'json_settings.c', 'numbers.c', 'table.c', 'table_layout.c', 'table_signal.c',
  'text_reader.c', 'units.c')
