test_programs += {'capture_files': files('files.c')}
