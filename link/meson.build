subdir('sdi')
subdir('rgb')
