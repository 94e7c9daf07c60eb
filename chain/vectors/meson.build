library_sources += files('compare.c', 'diagnosis.c', 'make.c', 'manifest_read.c', 'manifest_write.c', 'stimulus.c', 'verify.c')
