# The installed parts are named relative to the installed executable, so that a prefix can move.
prefix = get_option('prefix')
config = configuration_data()
config.set_quoted('SEAX_VERSION', meson.project_version())
foreach name, path : {
  'INSTALLED_RUNTIME' : prefix / get_option('libdir') / 'libseax.a',
  'INSTALLED_HEADERS' : prefix / get_option('includedir'),
  'INSTALLED_STD' : prefix / get_option('datadir') / 'seax/std',
}
  relative = run_command('realpath', '--canonicalize-missing', '--no-symlinks',
    '--relative-to', prefix / get_option('bindir'), path, check : true)
  config.set_quoted(name, relative.stdout().strip())
endforeach
configure_file(output : 'config.h', configuration : config)

driver_library = static_library('driver',
  machine_sources + files(
    'bench/bench.c',
    'bench/input.c',
    'bench/json.c',
    'bench/measure.c',
    'bench/plot.c',
    'bench/results.c',
    'bench/table.c',
    'commands.c',
    'console.c',
    'eval_command.c',
    'installation.c',
    'options.c',
    'output.c',
    'overflow.c',
    'pipeline.c',
    'process.c',
    'scratch.c',
    'toolchain.c',
    'words.c',
  ),
  include_directories : runtime_includes,
  dependencies : eval_dependency)

driver_dependency = declare_dependency(link_with : driver_library,
  include_directories : runtime_includes,
  dependencies : eval_dependency)
