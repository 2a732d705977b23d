criterion = dependency('criterion', required : get_option('units'))
if criterion.found()
  subdir('unit')
endif
