# Of the runtime it takes only the formatting of numbers.
eval_library = static_library('eval',
  files(
    '../../runtime/format.c',
    'arguments.c',
    'eval.c',
    'heap.c',
    'machine.c',
    'notation.c',
    'primitive.c',
    'queue.c',
    'result.c',
    'rules.c',
    'schedule.c',
    'store.c',
    'streams.c',
    'trace.c',
    'variables.c',
  ),
  include_directories : runtime_includes,
  dependencies : compiler_dependency)

eval_dependency = declare_dependency(link_with : eval_library, dependencies : compiler_dependency)
