# Nothing that a program writes is lost in silence, and the state of its process changes no result.
# Most checks are made on an executable, under `seax eval`, and on a library with a small host.
# shellcheck shell=bash disable=SC2154

fetch() {
    cp "$checkout"/tests/cli/programs/surroundings.{seax,c} .
}

# Makes ./host from the C on standard input.
build_host() {
    local flags
    fetch
    seax build --library surroundings.seax surroundings.c --export main=perform
    read -ra flags < <(pkg-config --cflags --libs seax)
    cat >host.c
    cc host.c libsurroundings.a "${flags[@]}" -o host
}

# into FILE COMMAND...: with its standard output there.
into() {
    "${@:2}" >"$1"
}

# without DESCRIPTOR COMMAND...
without() {
    local descriptor=$1
    "${@:2}" {descriptor}>&-
}

first_line_of() {
    "$@" | head -n 1
    return "${PIPESTATUS[0]}"
}

log_is_whole() {
    [[ $(<log) == logged ]] || fail "the log has '$(<log)'"
    rm log
}

reports_what_cannot_be_printed() {
    local action
    for action in print say say-much; do
        refuses 1 "standard output: No space left" into /dev/full "${program[@]}" $action
        log_is_whole
    done
    exits 1 bash -c '"$@" complain 2>/dev/full' - "${program[@]}"
    refuses 1 "File too large" bash -c 'ulimit -f 1; exec "$@" yes >large' - "${program[@]}"
}

reports_a_log_that_cannot_be_written() {
    local action
    ln -sf /dev/full log
    for action in print exit die fail; do
        exits 1 "${program[@]}" $action
        err_has "log: No space left"
        [[ $action != die ]] || err_has died
        [[ $action != fail ]] || err_has failed
    done
    rm log
}

writes_its_log_however_it_ends() {
    local action setting
    for action in exit:0 die:1 fail:1 hoard:1 say-and-exit:0; do
        exits "${action#*:}" "${program[@]}" "${action%:*}"
        log_is_whole
    done
    for setting in --default-signal --ignore-signal --block-signal; do
        for action in yes yes-by-path; do
            exits 141 first_line_of env $setting=PIPE "${program[@]}" $action
            [[ $(<"$out") == y && ! -s $err ]]
            log_is_whole
        done
    done
}

writes_its_log_before_it_ends() {
    local action
    prints logged "${program[@]}" read-log
    prints $'logged\n0' "${program[@]}" 'cat log'
    mkfifo silent
    for action in echo spin; do
        rm log
        "${program[@]}" $action <>silent &
        eventually grep -qs logged log
        kill $!
        exits 143 wait $!
    done
}

keeps_files_out_of_closed_streams() {
    refuses 1 "standard output: Bad file descriptor" without 1 "${program[@]}" print
    log_is_whole
    refuses 1 "standard output: Bad file descriptor" without 1 "${program[@]}" say
    log_is_whole
    exits 1 without 2 "${program[@]}" warn
    log_is_whole
    exits 0 without 1 "${program[@]}" exit
    log_is_whole
}

# A locale of our own, so that none need be installed. localedef warns of all that it leaves out.
make_comma_locale() {
    printf '%s\n' '<code_set_name> ASCII' '<escape_char> /' CHARMAP '<U0000>..<U007F> /x00' \
        'END CHARMAP' >charmap
    printf '%s\n' LC_NUMERIC 'decimal_point ","' 'thousands_sep ""' 'grouping -1' \
        'END LC_NUMERIC' >definition
    localedef --quiet -c -f ./charmap -i ./definition ./comma || true
    comma=(env -u LC_ALL LOCPATH="$PWD" LC_NUMERIC=comma)
    prints , "${comma[@]}" locale decimal_point
}

computes_alike_whatever_c_has_set() {
    make_comma_locale
    prints "1.5 1.50 1.75" "${comma[@]}" "${program[@]}" locale
    prints 0.3333333333333333 "${program[@]}" round
}

# signal_set NAME: the first 31 of that set, as last printed. The C library keeps some of the others.
signal_set() {
    echo $((0x$(sed -n "s/^$1:\t.\{8\}//p" "$out") & 0x7fffffff))
}

passes_on_the_signals_that_it_was_given() {
    exits 0 env --default-signal --ignore-signal=HUP --block-signal=USR2 "${program[@]}" \
        'cat /proc/self/status'
    (($(signal_set SigIgn) == 1 << ($(kill -l HUP) - 1)))
    (($(signal_set SigBlk) == 1 << ($(kill -l USR2) - 1)))
}

has_ordinary_surroundings() {
    reports_what_cannot_be_printed
    reports_a_log_that_cannot_be_written
    writes_its_log_however_it_ends
    writes_its_log_before_it_ends
    keeps_files_out_of_closed_streams
    computes_alike_whatever_c_has_set
    passes_on_the_signals_that_it_was_given
}

# In a library, these are left to the host, whose process it is.
checks_stdio_at_the_end() {
    refuses 1 "standard output: No space left" into /dev/full "${program[@]}" say-and-exit
    refuses 1 "C code has left open: No space left" "${program[@]}" leave-open
    exits 1 into /dev/full "${program[@]}" mutter
    err_has "standard output: No space left"
}

cannot_use_closed_streams() {
    refuses 1 "standard input: Bad file descriptor" without 0 "${program[@]}" echo
    refuses 1 "/dev/stdout: " without 1 "${program[@]}" print-by-path
}

test_surroundings_of_an_executable() {
    fetch
    seax build surroundings.seax surroundings.c
    program=(./surroundings)
    has_ordinary_surroundings
    checks_stdio_at_the_end
    cannot_use_closed_streams

    exits 1 bash -c 'SEAX_STATS=1 ./surroundings print 2>/dev/full'
    exits 1 without 1 env SEAX_TRACE=trace.json ./surroundings print
    jq -e 'length > 0' trace.json >/dev/null
    exits 152 bash -c 'ulimit -c 0; ulimit -S -t 1; ulimit -H -t 30; ./surroundings spin; exit'

    program=(seax run surroundings.c surroundings.seax)
    cannot_use_closed_streams
    keeps_files_out_of_closed_streams
}

test_surroundings_under_eval() {
    fetch
    cc -shared -fPIC surroundings.c -o externs.so -lm
    program=(seax eval externs.so surroundings.seax)
    has_ordinary_surroundings
    checks_stdio_at_the_end
    cannot_use_closed_streams

    exits 141 first_line_of seax eval surroundings.c surroundings.seax yes
    refuses 1 "File too large" bash -c 'ulimit -f 100; exec "$@" say-much >large' - \
        seax eval surroundings.c surroundings.seax
    exits 0 "${comma[@]}" seax eval --cost externs.so surroundings.seax locale
    grep -q '^parallelism: [0-9]*\.[0-9]*$' "$err"
    exits 1 bash -c 'seax eval --trace externs.so surroundings.seax print 2>/dev/full'
}

test_surroundings_of_a_library() {
    build_host <<'END'
#include <fenv.h>
#include <locale.h>
#include <stdio.h>
#include "surroundings.h"
int main(int argc, char **argv) {
    setlocale(LC_NUMERIC, "");
    fesetround(FE_UPWARD);
    if (argc == 2 && !seax_start(2) && !perform(argv[1]))
        return seax_stop();
    fprintf(stderr, "%s\n", seax_error_message());
    return 1;
}
END
    program=(./host)
    has_ordinary_surroundings
    cannot_use_closed_streams
}

test_a_library_leaves_its_host_as_it_was() {
    build_host <<'END'
#include <assert.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include "surroundings.h"
int main(void) {
    close(0);
    assert(!seax_start(2) && !perform("true") && !perform("true"));
    assert(fcntl(0, F_GETFD) < 0);

    // If any thread of the runtime let one of these through, it would end the process.
    int numbers[] = {SIGTERM, SIGXCPU, SIGPWR}, taken;
    for (int i = 0; i < 3; i++) {
        sigset_t one;
        sigemptyset(&one);
        sigaddset(&one, numbers[i]);
        sigprocmask(SIG_BLOCK, &one, NULL);
        kill(getpid(), numbers[i]);
        assert(!sigwait(&one, &taken) && taken == numbers[i]);
    }

    assert(freopen("/dev/full", "w", stdout) && puts("the host's own") >= 0);
    assert(perform("exit") == SEAX_ERROR_RESOURCES && strstr(seax_error_message(), "No space"));
    return 7;
}
END
    exits 7 ./host
}

test_interrupted_and_non_blocking_streams_lose_nothing() {
    fetch
    seax build surroundings.seax surroundings.c
    cc -x c - -o non-blocking <<'END'
#include <fcntl.h>
#include <unistd.h>
int main(int argc, char **argv) {
    fcntl(0, F_SETFL, O_NONBLOCK);
    fcntl(1, F_SETFL, O_NONBLOCK);
    return execv(argv[1], argv + 1);
}
END
    seq 100000 >numbers
    local start
    for start in env ./non-blocking; do
        { sleep 0.1 && cat numbers; } | $start ./surroundings interrupted | { sleep 0.3 && cat; } >copy
        cmp numbers copy
    done
}

test_flush_and_writers_that_share_a_file() {
    cat >flush.seax <<'END'
import std.io
default lin
// It takes no `io`, so nothing is flushed for it, and nothing after it.
extern proc kill_self(n : int) : int

proc both(io : io, a : writer, b : writer) : io =
  (a, io) := write(io, a, "1"); (b, io) := write(io, b, "2"); (a, io) := write(io, a, "3");
  (flushed, a, io) := flush_writer(io, a);
  io := print(io, case flushed { 'ok => "ok" | 'error(reason) => reason });
  (b, io) := write(io, b, "4");
  (now, io) := unix_time(flush(io));
  io := println(io, show_int(kill_self(to_int(now))));
  or_die(close_writer(or_die(close_writer(io, a)), b))

proc main(io : io, path : string) : io =
  case open_to_append(io, path) {
  | ('error(reason), io) => die(io, reason)
  | ('ok(a), io) =>
      case open_to_append(io, path) {
      | ('error(reason), io) => die(or_die(close_writer(io, a)), reason)
      | ('ok(b), io) => both(io, a, b)
      }
  }
END
    printf '%s\n' '#include <signal.h>' 'long kill_self(long n) { return n + raise(SIGKILL); }' >kill.c
    cc -shared -fPIC kill.c -o kill.so
    local command
    for command in run eval; do
        exits 137 seax $command kill.so flush.seax $command.txt
        [[ $(<"$out") == ok && $(<$command.txt) == 1234 ]]
        exits 137 seax $command kill.so flush.seax /dev/full
        out_has "/dev/full: No space left"
    done
}

test_a_module_may_define_its_own_flush() {
    echo 'proc flush(n : int) : int = n + 1
          proc flush_writer(n : int) : int = 2 * n' >cache.seax
    echo 'import std.io
          import cache
          proc main() : int = flush_writer(flush(20))' >main.seax
    prints 42 seax eval main.seax
}

test_variadic_externs() {
    cat >variadic.seax <<'END'
extern proc printf(io : io, format : string, a : float, n : int, s : string, b : float) : io
extern proc total(count : int, a : float, b : float, c : float, d : float, e : float, f : float,
  g : float, h : float, i : float) : float
proc main(io : io, x : float) : io =
  printf(io, "%.2f %ld %s %.1f\n", x, 7, "s", total(9, x, x, x, x, x, x, x, x, 100.0))
END
    cat >total.c <<'END'
#include <stdarg.h>
double total(long count, ...) {
    va_list floats;
    va_start(floats, count);
    double sum = 0;
    while (count--)
        sum += va_arg(floats, double);
    va_end(floats);
    return sum;
}
END
    local way
    for way in eval "run --cc gcc" "run --cc gcc -O0" "run --cc clang"; do
        # shellcheck disable=SC2086 # split on purpose
        prints "1.50 7 s 112.0" seax $way total.c variadic.seax 1.5
    done
}
