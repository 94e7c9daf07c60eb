library_sources += files('slicer.c', 'vbi_meter.c')
