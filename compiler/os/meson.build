command_sources += files(
  'console.c',
  'output.c',
  'path.c',
  'process.c',
  'scratch.c',
  'words.c',
)
