test_programs += {'chain_streams': files('streams.c')}
test_programs += {
  'rgb': files('rgb.c'),
  'vertical_interval': files('vertical_interval.c'),
  'exchange': files('exchange.c'),
}
