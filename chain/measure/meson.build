library_sources += files('burst_csv.c', 'measure.c')
