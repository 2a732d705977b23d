compiler_sources += files(
  'arena.c',
  'c_keywords.c',
  'diagnostic.c',
  'display.c',
  'render.c',
  'source.c',
  'table.c',
  'text.c',
  'vec.c',
)
