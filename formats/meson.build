library_sources += files('byte_source.c', 'database.c', 'digest.c', 'scc.c', 'touchstone.c',
  'transfer_table.c', 'vga_file.c')
library_deps += [dependency('nettle'), dependency('sqlite3'), dependency('zlib')]
subdir('bt656')
subdir('late')
subdir('output')
subdir('picture')
subdir('report')
subdir('samples')
subdir('capture')
subdir('text')
subdir('vectors')
