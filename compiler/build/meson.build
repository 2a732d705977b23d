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

command_sources += files(
  'cache/cached_build.c',
  'cache/digest.c',
  'cache/flag_effects.c',
  'cache/key.c',
  'cache/store.c',
  'case_sections.c',
  'cc/compile.c',
  'cc/line_markers.c',
  'cc/link_input.c',
  'cc/recipe.c',
  'cc/reports.c',
  'installation.c',
  'library/archive.c',
  'library/choose_exports.c',
  'options.c',
  'pipeline.c',
  'source_file.c',
)
