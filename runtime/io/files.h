// The files that std.io has open. The rest of their interface is in <seax/services.h>.
#ifndef SEAX_RUNTIME_IO_FILES_H
#define SEAX_RUNTIME_IO_FILES_H

// The descriptor for which seax_file_ready last said no.
int seax_lacking_descriptor(void);

// Blocks until either can be read. Pass -1 to wait for just one. Any thread may call it.
void seax_await_descriptors(int first, int second);

typedef void SeaxLossHandler(void *context, const char *path, int error_number);

// Closes what a library call has left open, as when it fails halfway. The handler is told of each
// file that could not be written.
void seax_close_files(SeaxLossHandler *on_loss, void *context);

#endif
