library_sources += files('clean_frames.c', 'inspect.c', 'picture_levels.c', 'stream_lines.c', 'stream_reader.c')
