library_sources += files('decoder.c', 'frame_finder.c', 'frame_store.c')
