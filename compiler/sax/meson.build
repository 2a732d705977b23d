sax_parser = custom_target(
  'sax-parser',
  input: 'parser.y',
  output: ['parser.c', 'parser.h'],
  command: [find_program('bison'), '-Wall', '-Werror', '--defines=@OUTPUT1@', '-o', '@OUTPUT0@', '@INPUT@'],
)

sax_lexer = custom_target(
  'sax-lexer',
  input: 'lexer.l',
  output: 'lexer.c',
  command: [find_program('flex'), '-o', '@OUTPUT@', '@INPUT@'],
)

compiler_sources += [sax_parser, sax_lexer] + files(
  'fail.c',
  'names.c',
  'parse.c',
  'printing.c',
  'sax.c',
  'slips.c',
)
