test_programs += {'chain_streams': files('streams.c')}
