# The compiler's driver counts cores with these too.
machine_sources = files('cgroup.c', 'cores.c')

runtime_sources = machine_sources + files(
  'arguments.c',
  'budget.c',
  'buffer.c',
  'collector.c',
  'depot.c',
  'fatal.c',
  'finish.c',
  'foreign.c',
  'format.c',
  'frame.c',
  'input.c',
  'large.c',
  'output.c',
  'page.c',
  'policy_requests.c',
  'policy_stops.c',
  'pool.c',
  'program.c',
  'scheduler.c',
  'steal.c',
  'stress.c',
  'task.c',
  'text.c',
  'thread.c',
  'timer.c',
  'trace.c',
  'trace_file.c',
  'wait.c',
  'worker.c',
)

subdir('embed')
subdir('services')

runtime_includes = include_directories('.', '../include')
runtime_needs = [dependency('bdw-gc'), dependency('threads')]

# Users' programs link this, so it is optimised however the compiler itself is built.
runtime_library = static_library('seax', runtime_sources,
  include_directories : runtime_includes,
  dependencies : runtime_needs,
  c_args : ['-DSEAX_RUNTIME', '-ftls-model=local-exec', '-ffunction-sections', '-fdata-sections'],
  override_options : ['optimization=2', 'b_lto=false'],
  pic : true,
  install : true)

runtime_dependency = declare_dependency(
  link_with : runtime_library,
  include_directories : runtime_includes,
  dependencies : runtime_needs)
