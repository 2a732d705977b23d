# What an executable writes under SEAX_TRACE.
# shellcheck shell=bash disable=SC2154

build_traced() {
    cat >traced.seax <<'END'
import std.array
import std.io

proc größe'(n : int) : int = if n < 2 then n else a <- größe'(n - 1); b <- größe'(n - 2); a + b
// The elements of an array are shared, so these strings are left to the collector.
proc litter(n : int, s : string) : string =
  if n == 0 then s else litter(n - 1, at(freeze(new(2, show_int(n))), n % 2))
proc spin(n : int) : int = spin(n + 1)

proc main(io : io, how : string) : io =
  a <- größe'(34);
  b <- litter(2000000, "");
  io := println(io, show_int(a) ++ b);
  if how == "exit" then exit(io, 7)
  else println(io, show_int(if how == "spin" then spin(0) else if how == "fail" then abort(b) else 0))
END
    seax build traced.seax
}

# trace_has CONDITION: the trace is JSON, and some event meets it.
trace_has() {
    jq -e "any($1)" trace.json >/dev/null || fail "no event with $1"
}

test_a_trace() {
    build_traced
    export SEAX_WORKERS=2 SEAX_TRACE=trace.json
    exits 0 env SEAX_STATS=1 ./traced end
    [[ $(<"$out") == $'57028871\n0' ]]
    trace_has '.ph == "M" and .tid == 2 and .args.name == "worker 2"'
    trace_has ".cat == \"task\" and .name == \"größe'\" and .dur > 0"
    trace_has '.args.until == "result"'
    trace_has '.name == "collection" and .tid == 0'
    local pair
    for pair in steal:steals "wait:blocked reads"; do
        (($(statistic "${pair#*:}") == $(jq "map(select(.name == \"${pair%:*}\")) | length" trace.json)))
    done
    # A worker does one thing at a time.
    # shellcheck disable=SC2016 # the variable is for jq
    prints true jq 'map(select(.ph == "X")) | group_by(.tid) |
        all(. as $s | all(range(1; length); $s[. - 1].ts + $s[. - 1].dur < $s[.].ts + 0.01))' trace.json

    exits 1 ./traced fail
    trace_has '.args.until == "failure"'
    exits 7 ./traced exit
    trace_has '.cat == "task" and .args.until == "exit"'

    SEAX_TRACE=/dev/fd/3 ./traced end 3>&1 >/dev/null | cat >trace.json
    trace_has '.name == "litter"'

    ./traced spin >/dev/null &
    eventually grep -q '"spin"' trace.json
    kill -KILL $!
    wait $! 2>/dev/null || true
    trace_has '.name == "spin"'

    rm trace.json
    exits 2 ./traced
    exits 0 env SEAX_TRACE= ./traced end
    refuses 2 "\`no/trace.json\` (SEAX_TRACE): No such file" env SEAX_TRACE=no/trace.json ./traced end
    refuses 2 "No space left" env SEAX_TRACE=/dev/full ./traced end
    files_here_are traced traced.seax

    # The disk fills up on the way.
    exits 1 bash -c 'ulimit -f 1; exec ./traced end'
    out_has 57028871
    err_has "File too large"
}
