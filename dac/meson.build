library_sources += files('converter.c', 'die.c', 'linearity.c', 'output_stage.c', 'part.c',
  'response.c')
