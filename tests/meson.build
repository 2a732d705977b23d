runner_library = static_library('runner', 'runner/case.c', 'runner/judge.c',
  dependencies : driver_dependency,
  build_by_default : false)
runner_dependency = declare_dependency(link_with : runner_library,
  dependencies : driver_dependency)
executable('run-cases', 'runner/main.c', dependencies : runner_dependency, build_by_default : false)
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
