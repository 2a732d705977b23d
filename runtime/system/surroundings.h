// A process inherits settings from its parent, and C code can change them: the locale, the rounding
// mode, signals, which descriptors are open. None of them should change what a Seax program
// computes. Executables, libraries and `seax eval` all see to that with these functions.
#ifndef SEAX_RUNTIME_SYSTEM_SURROUNDINGS_H
#define SEAX_RUNTIME_SYSTEM_SURROUNDINGS_H

#include <locale.h>
#include <signal.h>

// ---- For a process that is Seax's own: an executable, or `seax eval`

// Called before any file is opened or any worker starts. Signals that the parent has blocked or
// ignored stay so, as `nohup` expects.
void seax_settle_process(void);

// ---- For a library, which is a guest in the process of its host

// The host's signals should go to the host's threads, so the runtime's threads block them. This
// does it for the current thread, and for those that it then starts. `old` may be NULL.
void seax_block_host_signals(sigset_t *old);

// Called by each worker before it runs any task.
void seax_settle_guest_thread(void);

// Called by the host's thread around a call that takes `io`. The second undoes all of the first.
void seax_begin_guest_call(void);
void seax_end_guest_call(void);

// ---- For both

// Around each extern that takes `io`. In a library, the extern has the signal mask of the thread
// that called Seax, and so has any command that it starts. Afterwards, the rounding mode is put
// back: otherwise it would hold for just those tasks that happen to run on this worker.
void seax_surround_extern(void);
void seax_recover_from_extern(void);

// Gives each standard stream that is closed a placeholder, on which reads and writes fail as they
// would have. Otherwise the next file to be opened would get, say, number 1, and `println` would
// write into it. Returns the streams concerned, a bit for each.
unsigned seax_reserve_standard_streams(void);

// For the C library's `_l` functions. The current locale will not do: once an extern has called
// `setlocale`, it may write 1.5 as "1,5".
locale_t seax_c_locale(void);

// `strerror`, in English whatever the locale.
const char *seax_reason(int error_number);

#endif
