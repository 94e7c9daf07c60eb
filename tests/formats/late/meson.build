test_programs += {'late_library': files('library.c')}
