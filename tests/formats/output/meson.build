test_programs += {
  'output_check': files('test_output_check.c'),
  'output_file': files('test_output_file.c'),
}
