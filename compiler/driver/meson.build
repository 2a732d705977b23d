command_sources += files(
  'command_line.c',
  'dispatch.c',
  'eval_command.c',
  'help.c',
  'inspect_commands.c',
  'stack_overflow.c',
  'tables.c',
)

driver_needs = [eval_dependency, dependency('nettle', static : true)]

driver_library = static_library('driver', machine_sources, command_sources,
  dependencies : driver_needs)

driver_dependency = declare_dependency(link_with : driver_library, dependencies : driver_needs)
