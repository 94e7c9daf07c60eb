library_sources += files('bt656.c', 'cpu.c', 'error.c', 'list.c', 'memory.c', 'names.c', 'observer.c', 'setting.c',
  'standard.c', 'text.c', 'version.c', 'workers.c')
subdir('report')
