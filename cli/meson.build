executable('backporch',
  files('arguments.c', 'console.c', 'encode.c', 'help.c', 'inspect.c', 'main.c', 'stream.c'),
  dependencies: backporch_dep, c_args: strict_warnings, install: true)
