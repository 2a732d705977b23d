// The files that the library has open. The rest of their interface is in <seax/services.h>.
#ifndef SEAX_RUNTIME_FILES_H
#define SEAX_RUNTIME_FILES_H

// For when the task that held `io` has been dropped.
void seax_close_files(void);

#endif
