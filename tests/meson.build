cmocka = dependency('cmocka')
test_deps = [cmocka, dependency('zvbi-0.2', include_type: 'system')]
test_support = static_library('test-support',
  files('support/files.c', 'support/process.c', 'support/systems.c',
    'analysis/formula/formula.c', 'analysis/formula/measure.c'),
  include_directories: private_includes, dependencies: cmocka)

# Each folder adds 'name': files(...) for every test program that it holds.
test_programs = {}
subdir('core')
subdir('encoder')
subdir('dac')
subdir('link')
subdir('formats')
subdir('analysis')
subdir('vectors')
subdir('chain')
subdir('cli')
subdir('release')
test_programs += {'properties': files('fuzz/properties.c')}

# These are run from other builds. Here they are only compiled, which lets clang-tidy see them.
executable('example', '../docs/examples/subcarrier.c', dependencies: backporch_dep)
executable('encode_hex', 'portable/encode_hex.c', dependencies: backporch_dep)

# These start first, so that none of them is left to run alone at the end.
long_programs = ['hdl_core', 'hdl_mutants', 'manual', 'sdi_error_rate', 'test_signals', 'vector_compare']

foreach name, sources : test_programs
  test(name,
    executable('test_' + name, sources, include_directories: private_includes,
      link_with: [test_support, internal_library], dependencies: library_deps + test_deps),
    env: {'BACKPORCH': meson.project_build_root() / 'cli/backporch',
          'BACKPORCH_SOURCE': meson.project_source_root()},
    priority: name in long_programs ? 1 : 0, timeout: 600)
endforeach
