// The files that the library has open. The rest of their interface is in <seax/services.h>.
#ifndef SEAX_RUNTIME_IO_FILES_H
#define SEAX_RUNTIME_IO_FILES_H

// The descriptor for which seax_file_ready last said no.
int seax_lacking_descriptor(void);

// Blocks until either can be read. A negative one never can. Any thread may call it.
void seax_await_descriptors(int first, int second);

// For when the task that held `io` has been dropped.
void seax_close_files(void);

#endif
