compiler_sources += files(
  'core/joins.c',
  'core/print.c',
  'core/printer.c',
  'core/spelling.c',
  'core/terms.c',
  'core/types.c',
  'explain/fates.c',
  'explain/page.c',
)

compiler_sources += custom_target('page_assets',
  input : ['explain/page.css', 'explain/colours.js', 'explain/page.js'],
  output : 'assets.c',
  command : [find_program('explain/embed'), '@INPUT@'],
  capture : true)
