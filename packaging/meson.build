# seax.pc names its folders relative to itself, so that a prefix can move. The uninstalled one is
# found with this part of the build folder in PKG_CONFIG_PATH.
pkgconfig_dir = libdir / 'pkgconfig'
pkgconfig_common = {
  'version' : meson.project_version(),
  'c_flags' : program_c_flags,
  'link_flags' : program_link_flags,
}
installed_folders = {}
foreach name, folder : {'prefix' : prefix, 'includedir' : includedir, 'libdir' : libdir}
  relative = run_command(relative_path, pkgconfig_dir, folder, check : true)
  installed_folders += {name : '${pcfiledir}' / relative.stdout().strip()}
endforeach
configure_file(input : 'seax.pc.in', output : 'seax.pc',
  configuration : pkgconfig_common + installed_folders,
  install_dir : pkgconfig_dir)
configure_file(input : 'seax.pc.in', output : 'seax-uninstalled.pc',
  configuration : pkgconfig_common + {
    'prefix' : '${pcfiledir}/..',
    'includedir' : '${prefix}/include',
    'libdir' : '${prefix}/runtime',
  })

configure_file(input : 'seax.1.in', output : 'seax.1',
  configuration : {'version' : meson.project_version()},
  install_dir : get_option('mandir') / 'man1')
install_data('seax.bash', rename : 'seax', install_dir : datadir / 'bash-completion/completions')

# Side by side as in the checkout, so that their links hold.
install_data('../README.md', '../CONTRIBUTING.md', install_dir : datadir / 'doc/seax')
foreach folder : ['../docs', '../examples']
  install_subdir(folder, install_dir : datadir / 'doc/seax')
endforeach
