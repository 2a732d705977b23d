# Each stage appends its files to `compiler_sources`.
compiler_sources = []
subdir('support')
subdir('syntax')
subdir('check')
subdir('sax')
subdir('ir')
subdir('opt')
subdir('emit')

# The second is for <seax/abi.h>.
compiler_includes = include_directories('.', '../include')
compiler_needs = [
  dependency('libutf8proc', static : true),
  dependency('threads'),
  meson.get_compiler('c').find_library('m'),
]

compiler_library = static_library('compiler', compiler_sources,
  include_directories : compiler_includes,
  dependencies : compiler_needs)

compiler_dependency = declare_dependency(
  link_with : compiler_library,
  include_directories : compiler_includes,
  dependencies : compiler_needs)

subdir('eval')

# What is built on the stages appends its files to `command_sources`.
command_sources = []
subdir('os')
subdir('build')
subdir('tools')
subdir('driver')
