test_programs += {
  'patterns': files('test_patterns.c'),
  'stream_builder': files('test_stream_builder.c'),
}
