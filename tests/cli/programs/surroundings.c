// The externs of surroundings.seax.
#include <fenv.h>
#include <locale.h>
#include <signal.h>
#include <spawn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>

void say(const char *text, int64_t times) {
    for (int64_t i = 0; i < times; i++)
        puts(text);
}

void complain(const char *text) {
    fputs(text, stderr);
}

void say_and_exit(const char *text) {
    puts(text);
    exit(0);
}

void leave_open(const char *path) {
    fputs("left", fopen(path, "w"));
}

int64_t mutter(int64_t n) {
    puts("muttered");
    return n;
}

// These two return a float so that what is computed from it cannot be computed any earlier.
double use_the_users_locale(void) {
    return setlocale(LC_NUMERIC, "") ? 1.5 : 0;
}

double round_upwards(void) {
    fesetround(FE_UPWARD);
    return 3;
}

// The command is a program and at most one argument. No shell runs it, as that may change the mask.
int64_t run_command(const char *command) {
    extern char **environ; // NOLINT(readability-redundant-declaration): only with _GNU_SOURCE
    char *program = strdup(command), *argument = program;
    strsep(&argument, " ");
    pid_t child;
    int status = -1;
    if (posix_spawnp(&child, program, NULL, NULL, (char *[]){program, argument, NULL}, environ) ==
        0)
        waitpid(child, &status, 0);
    free(program);
    return status;
}

static void do_nothing(int signal_number) {
    (void)signal_number;
}

void be_interrupted_often(void) {
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 500}, {0, 500}}, NULL);
}
