test_programs += {
  'sdi_bits': files('sdi_bits.c'),
  'sdi_link': files('sdi_link.c'),
}
