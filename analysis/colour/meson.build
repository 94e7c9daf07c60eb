library_sources += files('burst_meter.c', 'burst_phase.c', 'burst_trace.c', 'sch.c',
  'subcarrier_meter.c')
