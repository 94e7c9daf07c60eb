project('backporch', 'c',
  version: '0.1.0',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'])

cc = meson.get_compiler('c')

# Fused multiply-add would let tables and measurements differ between CPUs.
add_project_arguments('-D_XOPEN_SOURCE=700', '-D_FILE_OFFSET_BITS=64', '-ffp-contract=off',
  '-DBACKPORCH_VERSION="@0@"'.format(meson.project_version()), language: 'c')

strict_warnings = ['-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes',
  '-Wvla', '-Wformat=2']

public_includes = include_directories('include')
private_includes = include_directories('.', 'include')

libm = cc.find_library('m', required: false)
library_sources = []
library_deps = [libm, dependency('threads'), dependency('jansson')]

subdir('include/backporch')
subdir('core')
subdir('encoder')
subdir('dac')
subdir('link')
subdir('formats')
subdir('analysis')
subdir('vectors')
subdir('chain')

# The tests link this archive, so that they can reach the names that the shared library hides.
internal_library = static_library('backporch-internal', library_sources,
  include_directories: private_includes, dependencies: library_deps,
  c_args: strict_warnings, gnu_symbol_visibility: 'hidden', pic: true)

libbackporch = library('backporch', link_whole: internal_library, dependencies: library_deps,
  version: meson.project_version(), install: true)
backporch_dep = declare_dependency(link_with: libbackporch, include_directories: public_includes)

subdir('cli')
if get_option('tests')
  subdir('tests')
endif
if get_option('tests') or get_option('fuzz')
  subdir('tests/fuzz')
endif
