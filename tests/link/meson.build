test_programs += {
  'capture': files('capture.c'),
  'pll': files('pll.c'),
  'sdi_bits': files('sdi_bits.c'),
  'sdi_link': files('sdi_link.c'),
}
# Sanitizers see the same code in the shorter runs of sdi_link.
if get_option('b_sanitize') == 'none'
  test_programs += {'sdi_error_rate': files('sdi_error_rate.c')}
endif
