# Every test build compiles the target. Only tests/fuzz/run links it, which takes clang.
fuzz_target = static_library('fuzz-target', 'mutator.c', 'target.c',
  c_args : '-DSTD_FOLDER="@0@"'.format(meson.project_source_root() / 'runtime/std'),
  dependencies : compiler_dependency,
  build_by_default : false)

if meson.get_compiler('c').get_id() == 'clang'
  executable('fuzz',
    link_whole : fuzz_target,
    link_args : '-fsanitize=fuzzer',
    dependencies : compiler_dependency,
    build_by_default : false)
endif
