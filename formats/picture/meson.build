library_sources += files('child.c', 'colour.c', 'converter.c', 'feeder.c', 'ffmpeg_decoder.c',
  'ffmpeg_tools.c', 'ffprobe.c', 'frame.c', 'magic.c', 'picture.c', 'picture_reader.c', 'picture_writer.c',
  'placement.c', 'png_decoder.c', 'raw_decoder.c', 'rgb_converter.c', 'scaler.c', 'sprite.c', 'y4m_decoder.c', 'y4m_header.c')
library_deps += dependency('libpng', include_type: 'system')
