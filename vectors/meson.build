library_sources += files('stream_builder.c')
