# These test what surrounds the code, so a run under sanitizers has nothing to add.
if get_option('b_sanitize') == 'none'
  test_programs += {
    'install': files('install.c'),
    'limits': files('limits.c'),
    'locale': files('locale.c'),
    'manual': files('manual.c'),
  }
endif
