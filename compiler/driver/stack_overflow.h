// Under a cap on memory the stack may be too small for a program that is within the nesting limit.
#ifndef SEAX_DRIVER_STACK_OVERFLOW_H
#define SEAX_DRIVER_STACK_OVERFLOW_H

// The unmapped bytes that the thread needs below its stack. No frame is larger.
enum { STACK_GUARD_BYTES = 256 << 10 };

// From now on, an overflow of this thread's stack ends the process with a message.
void report_stack_overflow(void);

#endif
