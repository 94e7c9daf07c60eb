library_sources += files('characterise.c', 'dac_plots.c', 'die_figures.c', 'dynamics.c',
  'part_file.c', 'trials.c')
