project('seax', 'c',
  version : '0.1.0',
  meson_version : '>= 1.0',
  default_options : ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'])

add_project_arguments('-D_GNU_SOURCE', language : 'c')

subdir('runtime')
subdir('compiler')
subdir('tests')
