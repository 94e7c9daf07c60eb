library_sources += files('dump.c', 'set_files.c', 'vcd_reader.c', 'write_csv.c', 'write_stil.c',
  'write_vcd.c', 'write_words.c')
