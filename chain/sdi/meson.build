library_sources += files('decode.c', 'encode.c', 'line_source.c', 'link.c', 'link_data.c', 'link_trial.c', 'unwrap.c')
