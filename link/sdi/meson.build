library_sources += files('clock_recovery.c', 'coax.c', 'edh.c', 'equaliser.c', 'serial.c', 'transmitter.c')
