test_programs += {
  'sample_format': files('test_sample_format.c'),
  'sample_writer': files('test_sample_writer.c'),
  'sidecar_read': files('test_sidecar_read.c'),
}
