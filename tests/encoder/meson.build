subdir('accuracy')
subdir('retimer')
