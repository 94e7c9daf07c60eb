library_sources += files('sample_format.c', 'sample_writer.c', 'sidecar_read.c', 'sidecar_write.c')
