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
library_args = []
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
  c_args: strict_warnings + library_args, gnu_symbol_visibility: 'hidden', pic: true)

exports = meson.current_source_dir() / 'exports.map'
linking = {'link_whole': internal_library, 'dependencies': library_deps, 'install': true}
if get_option('default_library') == 'static'
  libbackporch = static_library('backporch', kwargs: linking)
else
  libbackporch = shared_library('backporch', kwargs: linking, version: meson.project_version(),
    soversion: 0, link_args: '-Wl,--version-script=' + exports, link_depends: exports)
endif
backporch_dep = declare_dependency(link_with: libbackporch, include_directories: public_includes)
meson.override_dependency('backporch', backporch_dep)
import('pkgconfig').generate(libbackporch,
  description: 'A bit-exact PAL/NTSC encoder model, with instruments')

subdir('cli')
subdir('docs')
install_subdir('vectors/hdl', install_dir: get_option('datadir') / 'backporch')

with_tests = get_option('tests') == 'true'
if get_option('tests') == 'auto' and not meson.is_subproject()
  with_tests = (dependency('cmocka', required: false).found()
    and dependency('zvbi-0.2', required: false).found())
endif
if with_tests
  subdir('tests')
endif
if with_tests or get_option('fuzz')
  subdir('tests/fuzz')
endif
