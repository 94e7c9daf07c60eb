project('subcarrier', 'c')
executable('subcarrier', 'subcarrier.c', dependencies: dependency('backporch'))
