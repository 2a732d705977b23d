unit_sources = files(
  'audit_test.c',
  'bench_test.c',
  'case_test.c',
  'check_test.c',
  'containers_test.c',
  'core_test.c',
  'diagnostic_test.c',
  'eval_test.c',
  'free_map_test.c',
  'front_end.c',
  'ir_test.c',
  'limits_test.c',
  'middle_end.c',
  'numerals_test.c',
  'ownership_test.c',
  'runtime_test.c',
  'source_test.c',
  'syntax_test.c',
  'tree_test.c',
  'words_test.c',
)

units = executable('units', unit_sources,
  dependencies : [criterion, driver_dependency, runtime_dependency],
  build_by_default : false)
test('units', units)
