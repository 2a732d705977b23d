# Its test compiles this under sanitizers. The target tells clang-tidy how to read it.
executable('misuse-pool', 'cli/programs/misuse-pool.c',
  dependencies : runtime_dependency,
  build_by_default : false)
subdir('differential')
subdir('fuzz')

criterion = dependency('criterion', required : get_option('units'))
if criterion.found()
  subdir('unit')
endif
