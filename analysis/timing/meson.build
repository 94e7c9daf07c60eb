library_sources += files('interval_meter.c', 'porch_meter.c', 'signal_meter.c', 'sync_meter.c')
