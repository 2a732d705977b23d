# These have no tie to the scheduler or the collector, so `seax eval` is built with them too.
service_sources = files(
  'bytes.c',
  'clock.c',
  'files.c',
  'reader.c',
  'strings.c',
  'unicode.c',
  'utf8.c',
)
portable_sources = service_sources + files(
  '../arguments.c',
  '../fatal.c',
  '../format.c',
  '../output.c',
  '../text.c',
)

runtime_sources += service_sources + files('string_memory.c')
