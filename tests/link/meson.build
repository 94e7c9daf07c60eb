test_programs += {
  'capture': files('capture.c'),
  'pll': files('pll.c'),
  'sdi_bits': files('sdi_bits.c'),
  'sdi_link': files('sdi_link.c'),
}
