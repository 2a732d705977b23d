# Makes the table in services.c from <seax/services.h>: a row for each function.
s/^[A-Za-z][^(]*[ *](seax_[a-z0-9_]+)\(.*/SERVICE(\1)/p
