subdir('output')
subdir('picture')
subdir('report')
subdir('samples')
