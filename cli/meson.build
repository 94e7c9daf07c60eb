executable('backporch',
  files('arguments.c', 'capture.c', 'console.c', 'dac.c', 'dds.c', 'decode.c', 'encode.c', 'help.c', 'inspect.c',
    'main.c', 'measure.c', 'part_choice.c', 'pll.c', 'sdi.c', 'spectrum.c', 'stream.c', 'subcommand.c', 'vectors.c', 'vga.c'),
  dependencies: backporch_dep, c_args: strict_warnings, install: true)
