unit_sources = files(
  'diagnostic_test.c',
  'source_test.c',
)

units = executable('units', unit_sources,
  dependencies : [criterion, compiler_dependency, runtime_dependency],
  build_by_default : false)
test('units', units)
