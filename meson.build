project('seax', 'c',
  version : '0.1.0',
  meson_version : '>= 1.0',
  default_options : ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'])

add_project_arguments('-D_GNU_SOURCE', language : 'c')

subdir('runtime')
subdir('compiler')
subdir('compiler/eval')
subdir('compiler/driver')

executable('seax', 'compiler/driver/main.c', dependencies : driver_dependency, install : true)
install_subdir('include/seax', install_dir : get_option('includedir'))

# An uninstalled `seax` finds the headers through this link beside it.
run_command('ln', '-sfT', meson.project_source_root() / 'include',
  meson.project_build_root() / 'include', check : true)

subdir('tests')
