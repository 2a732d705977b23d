service_names = custom_target('services.inc',
  input : ['services.sed', '../../include/seax/services.h'],
  output : 'services.inc',
  command : ['sed', '-nE', '-f', '@INPUT@'],
  capture : true)

eval_needs = [
  compiler_dependency,
  dependency('dl'),
  dependency('libffi', static : true),
]

eval_library = static_library('eval',
  service_names,
  portable_sources,
  files(
    'arguments.c',
    'array.c',
    'eval.c',
    'extern.c',
    'fault.c',
    'heap.c',
    'link.c',
    'machine.c',
    'notation.c',
    'primitive.c',
    'queue.c',
    'result.c',
    'rules.c',
    'schedule.c',
    'services.c',
    'store.c',
    'trace.c',
    'variables.c',
  ),
  include_directories : runtime_includes,
  dependencies : eval_needs)

eval_dependency = declare_dependency(link_with : eval_library,
  include_directories : runtime_includes,
  dependencies : eval_needs)
