command = executable('backporch',
  files('arguments.c', 'capture.c', 'console.c', 'dac.c', 'dds.c', 'decode.c', 'encode.c', 'help.c', 'inspect.c',
    'main.c', 'measure.c', 'part_choice.c', 'pll.c', 'sdi.c', 'spectrum.c', 'stream.c', 'subcommand.c', 'vectors.c', 'vga.c'),
  dependencies: backporch_dep, c_args: strict_warnings, install: true,
  build_rpath: meson.project_build_root(), # $ORIGIN needs /proc, which a chroot may lack
  install_rpath: '$ORIGIN/..' / get_option('libdir'))

install_data('backporch.bash', rename: 'backporch',
  install_dir: get_option('datadir') / 'bash-completion/completions')
if meson.can_run_host_binaries()
  custom_target(output: 'backporch.1', command: [find_program('../scripts/make-manual'), command],
    capture: true, install: true, install_dir: get_option('mandir') / 'man1')
endif
