library_sources += files('bt656.c', 'cpu.c', 'error.c', 'line_set.c', 'list.c', 'memory.c', 'names.c', 'observer.c', 'random.c', 'setting.c',
  'standard.c', 'text.c', 'timecode.c', 'version.c', 'vga_mode.c', 'workers.c')
subdir('report')
