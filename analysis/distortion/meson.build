library_sources += files('chroma_steps.c', 'colour_pulse.c', 'multiburst.c', 'pulse_bar.c',
  'staircase.c')
