test_programs += {
  'dac_cells': files('cells.c', 'running.c'),
  'dac_dynamics': files('dynamics.c', 'running.c'),
  'dac_parts': files('parts.c'),
}
