compiler_sources += files(
  'erase.c',
  'ir.c',
  'lower.c',
  'lower_primitive.c',
  'lower_start.c',
  'lowering.c',
  'op.c',
  'print.c',
  'type.c',
  'validate.c',
  'walk.c',
)
