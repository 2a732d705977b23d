library_sources = files('exports.c', 'library.c')
