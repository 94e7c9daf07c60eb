library_sources += files('line_finder.c', 'retimer.c', 'word_window.c')
