library_sources += files('word_reader.c')
