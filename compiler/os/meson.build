command_sources += files(
  'child.c',
  'console.c',
  'output_file.c',
  'path.c',
  'scratch.c',
  'words.c',
)
