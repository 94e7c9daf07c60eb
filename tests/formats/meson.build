subdir('bt656')
subdir('picture')
subdir('report')
subdir('samples')
