# Only a program that calls a library links these.
runtime_sources += files('call.c', 'error.c', 'host.c', 'operands.c', 'turn.c')
