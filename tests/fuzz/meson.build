# Compiled with the tests, so that they cannot rot; linked only by scripts/fuzz.
fuzz_objects = static_library('fuzz-targets', 'entry.c', 'targets.c',
  include_directories: private_includes, dependencies: library_deps)
if get_option('fuzz')
  executable('fuzz', link_whole: fuzz_objects, link_with: internal_library,
    dependencies: library_deps, link_args: '-fsanitize=fuzzer')
endif
