# Their tests compile these. The targets tell clang-tidy how to read them.
executable('misuse-pool', 'cli/programs/misuse-pool.c',
  dependencies : runtime_dependency,
  build_by_default : false)
static_library('library-hosts', 'cli/programs/library/host.c',
  'cli/programs/library/mixed_calls.c',
  dependencies : runtime_dependency,
  build_by_default : false)
static_library('surroundings', 'cli/programs/surroundings.c',
  build_by_default : false)
subdir('differential')
subdir('fuzz')

criterion = dependency('criterion', required : get_option('units'))
if criterion.found()
  subdir('unit')
endif
