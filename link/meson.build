subdir('sdi')
