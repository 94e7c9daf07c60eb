test_programs += {'chain_streams': files('streams.c')}
test_programs += {
  'vertical_interval': files('vertical_interval.c'),
  'exchange': files('exchange.c'),
}
