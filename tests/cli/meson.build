test_programs += {
  'cli_encode': files('encode.c'),
  'cli_interrupt': files('interrupt.c'),
  'cli_usage': files('usage.c'),
}
