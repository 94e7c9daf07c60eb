library_deps += dependency('soxr')
library_sources += files('burst_envelope.c', 'burst_tracker.c', 'line_counter.c', 'sample_window.c',
  'survey_colour.c', 'survey_scanning.c', 'sync_search.c', 'sync_tracker.c', 'video.c',
  'video_reader.c')
