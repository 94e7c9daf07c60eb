foreach name : ['png', 'y4m', 'raw', 'fit', 'ffmpeg']
  test_programs += {'picture_' + name: files('test_' + name + '.c', 'reading.c')}
endforeach
