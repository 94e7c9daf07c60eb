library_sources += files('inspect.c', 'picture_levels.c', 'stream_lines.c', 'stream_reader.c')
