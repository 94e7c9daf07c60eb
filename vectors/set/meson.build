library_sources += files('dac_set.c', 'dds_set.c', 'encoder_set.c', 'maker.c', 'survey.c', 'tables.c',
  'vga_set.c')
