// The runtime as a guest in another program's process: seax_start and seax_stop.
//
// A thread of its own does what an executable's main thread does. The collector always runs, since
// any of the program's libraries may need it.
#ifndef SEAX_RUNTIME_EMBED_HOST_H
#define SEAX_RUNTIME_EMBED_HOST_H

#include <seax/embed.h>

// If this succeeds, the runtime is started, and the thread has a turn that it must pass on.
SeaxStatus seax_host_enter(void);

#endif
