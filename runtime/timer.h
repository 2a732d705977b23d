// The ticks that make scheduling fair. They stop while no worker runs.
#ifndef SEAX_RUNTIME_TIMER_H
#define SEAX_RUNTIME_TIMER_H

// Starts the workers, and turns the calling thread into the timer.
_Noreturn void seax_timer_run(void);

// Says that a worker runs again, after none did. Needs the scheduler's lock.
void seax_timer_resume(void);

#endif
