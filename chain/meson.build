library_sources += files('analogue_path.c', 'encode.c', 'frame_encoder.c', 'frame_source.c', 'input_kind.c',
  'input_settings.c', 'stream.c')
subdir('bt656')
subdir('dac')
subdir('measure')
subdir('decode')
subdir('spectrum')
subdir('vectors')
subdir('sdi')
