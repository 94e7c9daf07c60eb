library_sources += files('alignment.c', 'chroma_causes.c', 'replay.c', 'wiring_causes.c')
