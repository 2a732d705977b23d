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
install_subdir('runtime/std', install_dir : get_option('datadir') / 'seax')

# An uninstalled `seax` finds the headers and the standard library through these links beside it.
foreach link, folder : {'include' : 'include', 'std' : 'runtime/std'}
  run_command('ln', '-sfT', meson.project_source_root() / folder,
    meson.project_build_root() / link, check : true)
endforeach

subdir('tests')
