# The installed parts are named relative to the installed executable, so that a prefix can move.
config = configuration_data()
config.set_quoted('SEAX_VERSION', meson.project_version())
config.set_quoted('PROGRAM_C_FLAGS', program_c_flags)
config.set_quoted('PROGRAM_LINK_FLAGS', program_link_flags)
foreach name, path : {
  'INSTALLED_RUNTIME' : libdir / 'libseax.a',
  'INSTALLED_HEADERS' : includedir,
  'INSTALLED_STD' : datadir / 'seax/std',
}
  relative = run_command(relative_path, bindir, path, check : true)
  config.set_quoted(name, relative.stdout().strip())
endforeach
configure_file(output : 'config.h', configuration : config)

subdir('library')

driver_needs = [eval_dependency, dependency('nettle', static : true)]

driver_library = static_library('driver',
  machine_sources + library_sources + files(
    'bench/bench.c',
    'bench/input.c',
    'bench/json.c',
    'bench/measure.c',
    'bench/plot.c',
    'bench/results.c',
    'bench/table.c',
    'cache/cache.c',
    'cache/digest.c',
    'cache/flags.c',
    'cache/key.c',
    'cache/store.c',
    'commands.c',
    'console.c',
    'eval_command.c',
    'inspect_commands.c',
    'installation.c',
    'link_input.c',
    'options.c',
    'output.c',
    'overflow.c',
    'path.c',
    'pipeline.c',
    'process.c',
    'recipe.c',
    'scratch.c',
    'test/case.c',
    'test/directive.c',
    'test/judge.c',
    'test/report.c',
    'test/search.c',
    'test/test.c',
    'tool_reports.c',
    'toolchain.c',
    'usage.c',
    'words.c',
    'workers.c',
  ),
  include_directories : runtime_includes,
  dependencies : driver_needs)

driver_dependency = declare_dependency(link_with : driver_library,
  include_directories : runtime_includes,
  dependencies : driver_needs)
