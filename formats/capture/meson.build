library_sources += files('capture_file.c', 'capture_reader.c', 'csv.c', 'hex.c', 'raw.c', 'sound.c',
  'cvbs_meta.c', 'tbc.c', 'time_column.c')
