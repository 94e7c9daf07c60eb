library_sources += files('cvbs_container.c', 'flac_container.c', 'four_fsc.c', 'resampler.c',
  'sample_format.c', 'sample_writer.c', 'sidecar_read.c', 'sidecar_write.c', 'tbc_container.c',
  'wav_container.c')
