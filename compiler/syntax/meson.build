parser = custom_target(
  'parser',
  input: 'parser.y',
  output: ['parser.c', 'parser.h'],
  command: [find_program('bison'), '-Wall', '-Werror', '--defines=@OUTPUT1@', '-o', '@OUTPUT0@', '@INPUT@'],
)

lexer = custom_target(
  'lexer',
  input: 'lexer.l',
  output: 'lexer.c',
  command: [find_program('flex'), '-o', '@OUTPUT@', '@INPUT@'],
)

compiler_sources += [parser, lexer] + files(
  'builder.c',
  'catalogue.c',
  'desugar/declarations.c',
  'desugar/desugar.c',
  'desugar/patterns.c',
  'desugar/steps.c',
  'desugar/terms.c',
  'desugar/types.c',
  'expected.c',
  'literal.c',
  'load.c',
  'parse.c',
  'parts.c',
  'recover.c',
  'slips.c',
  'tokens.c',
  'tree.c',
)
