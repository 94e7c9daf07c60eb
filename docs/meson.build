manual = get_option('datadir') / 'doc/backporch'
install_data('../README.md', install_dir: manual)
install_subdir('.', install_dir: manual / 'docs', strip_directory: true, exclude_files: 'meson.build')
