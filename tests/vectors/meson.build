test_programs += {
  'patterns': files('test_patterns.c'),
  'stream_builder': files('test_stream_builder.c'),
}
test_programs += {
  'vector_sets': files('test_sets.c'),
  'vector_compare': files('test_compare.c'),
}
# These test Verilog, so a run under sanitizers has nothing to add.
if get_option('b_sanitize') == 'none'
  test_programs += {'hdl_core': files('test_hdl_core.c'), 'hdl_mutants': files('test_hdl_mutants.c')}
endif
