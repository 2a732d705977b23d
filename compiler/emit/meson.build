compiler_sources += files(
  'block.c',
  'body.c',
  'constant.c',
  'control.c',
  'emit.c',
  'function.c',
  'names.c',
  'operand.c',
  'parts.c',
  'plan.c',
  'points.c',
  'writer.c',
)
