project('seax', 'c',
  version : '0.1.0',
  meson_version : '>= 1.0',
  default_options : ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'])

add_project_arguments('-D_GNU_SOURCE', language : 'c')

# What generated C is built with, by `seax` and through pkg-config. Floats must not depend on the
# optimiser, hence no contraction into fused multiply-adds.
program_c_flags = '-ffp-contract=off -fno-math-errno -pthread'
program_link_flags = '-l:libgc.a -lm -pthread -Wl,--gc-sections'

prefix = get_option('prefix')
bindir = prefix / get_option('bindir')
datadir = prefix / get_option('datadir')
includedir = prefix / get_option('includedir')
libdir = prefix / get_option('libdir')
relative_path = ['realpath', '--canonicalize-missing', '--no-symlinks', '--relative-to']

subdir('runtime')
subdir('compiler')

executable('seax', 'compiler/driver/main.c', dependencies : driver_dependency, install : true)
install_subdir('include/seax', install_dir : get_option('includedir'))
install_subdir('runtime/std', install_dir : get_option('datadir') / 'seax')

# An uninstalled `seax` finds the headers and the standard library through these links beside it.
foreach link, folder : {'include' : 'include', 'std' : 'runtime/std'}
  run_command('ln', '-sfT', meson.project_source_root() / folder,
    meson.project_build_root() / link, check : true)
endforeach

subdir('editors')
subdir('packaging')
subdir('tests')
