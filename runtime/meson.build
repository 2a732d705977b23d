# The compiler counts cores with these too.
machine_sources = files('system/cgroup.c', 'system/cores.c')

unicode_tables = custom_target('unicode_tables.inc',
  output : 'unicode_tables.inc',
  command : executable('make_unicode_tables', 'text/make_unicode_tables.c',
    dependencies : dependency('libutf8proc', native : true),
    native : true),
  capture : true)

powers_of_ten = custom_target('powers_of_ten.c',
  output : 'powers_of_ten.c',
  command : executable('make_powers_of_ten', 'text/make_powers_of_ten.c', native : true),
  capture : true)

# These have no tie to the scheduler or the collector, so `seax eval` is built with them too.
portable_sources = [unicode_tables, powers_of_ten] + files(
  'executable/arguments.c',
  'io/bytes.c',
  'io/externs.c',
  'io/files.c',
  'io/output.c',
  'io/reader.c',
  'io/sink.c',
  'io/writers.c',
  'system/clock.c',
  'system/fatal.c',
  'system/surroundings.c',
  'text/compare.c',
  'text/construct.c',
  'text/format.c',
  'text/parse.c',
  'text/shortest.c',
  'text/strings.c',
  'text/unicode.c',
  'text/utf8.c',
)

runtime_sources = machine_sources + portable_sources + files(
  'embed/call.c',
  'embed/error.c',
  'embed/host.c',
  'embed/operands.c',
  'embed/turn.c',
  'executable/finish.c',
  'executable/program.c',
  'memory/collected/buffer.c',
  'memory/collected/collector.c',
  'memory/collected/free_map.c',
  'memory/collected/mapped.c',
  'memory/collected/rows.c',
  'memory/collected/supply.c',
  'memory/drop.c',
  'memory/linear/depot.c',
  'memory/linear/large.c',
  'memory/linear/page.c',
  'memory/linear/pool.c',
  'memory/linear/region.c',
  'memory/linear/salvage.c',
  'memory/off_stack.c',
  'memory/system_pages.c',
  'memory/upkeep.c',
  'schedule/budget.c',
  'schedule/failure.c',
  'schedule/frame.c',
  'schedule/input.c',
  'schedule/io_tasks.c',
  'schedule/policy_requests.c',
  'schedule/policy_stops.c',
  'schedule/scheduler.c',
  'schedule/steal.c',
  'schedule/stress.c',
  'schedule/task.c',
  'schedule/timer.c',
  'schedule/wait.c',
  'schedule/worker.c',
  'system/thread.c',
  'text/concat.c',
  'text/describe.c',
  'text/foreign.c',
  'text/string_memory.c',
  'trace/trace.c',
  'trace/trace_file.c',
)

# From outside, a header of the runtime is named as in "runtime/io/output.h".
runtime_includes = include_directories('..', '.', '../include')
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
