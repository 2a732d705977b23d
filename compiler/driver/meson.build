command_sources += files(
  'command_line.c',
  'commands.c',
  'eval_command.c',
  'inspect_commands.c',
  'overflow.c',
  'usage.c',
)

driver_needs = [eval_dependency, dependency('nettle', static : true)]

driver_library = static_library('driver', machine_sources, command_sources,
  dependencies : driver_needs)

driver_dependency = declare_dependency(link_with : driver_library, dependencies : driver_needs)
