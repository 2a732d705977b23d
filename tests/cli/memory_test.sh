# Memory that a program is done with serves its later needs, or goes back to the system.
# shellcheck shell=bash disable=SC2154

# capped KILOBYTES COMMAND...: with that much address space, on two workers.
capped() {
    (ulimit -v "$1" && SEAX_WORKERS=2 exec "${@:2}")
}

# Each phase fits under the cap, and no two do.
one_phase_follows_another() {
    use phases
    seax build --entry both phases.seax
    local pair
    for pair in "$@"; do
        prints 310 capped 580000 ./phases "${pair%:*}" "${pair#*:}" 300
    done
}

test_garbage_is_collected_before_an_array_is_refused() {
    one_phase_follows_another shared:array shared:shared shared:collected array:array
    refuses 1 "out of memory" capped 580000 ./phases array array 600
}

test_freed_linear_cells_serve_an_array_and_the_reverse() {
    one_phase_follows_another linear:array array:linear
}

test_each_heap_makes_room_for_the_other() {
    one_phase_follows_another collected:collected array:collected linear:collected shared:linear
    # The collector keeps its addresses, so here the bound is on resident memory.
    local kind
    for kind in linear array; do
        { echo "// run: collected $kind 300 => 310" && echo "// memory: 560" && cat phases.seax; } >bounded.seax
        exits 0 seax test --entry both --workers 2 bounded.seax
    done
}

# kilobytes_of FIELD PID
kilobytes_of() {
    awk -v field="$1:" '$1 == field { print $2 }' "/proc/$2/status"
}

is_small() {
    (($(kilobytes_of VmRSS "$1") < 50000))
}

# memory_goes_back KIND WHAT_THEN
memory_goes_back() {
    mkfifo input
    ./phases "$1" 150 "$2" <>input >output &
    # shellcheck disable=SC2064 # the number is wanted as it is now
    trap "kill $!" EXIT
    eventually grep -qx 150 output
    (($(kilobytes_of VmHWM $!) > 140000))
    eventually is_small $!
    trap - EXIT
    kill $!
    rm input output
}

test_memory_goes_back_while_a_program_waits_for_input() {
    use phases
    seax build --entry idle phases.seax
    local kind
    for kind in linear array collected; do
        memory_goes_back $kind wait
    done
}

slow_test_memory_goes_back_while_a_program_computes() {
    use phases
    seax build --entry idle phases.seax
    local kind
    for kind in linear array collected; do
        memory_goes_back $kind compute
    done
}

# The linear cells point to strings, so each collection has to scan them all.
test_a_large_linear_heap_makes_collections_rare() {
    cat >scanned.seax <<'PROGRAM'
import std.array
import std.list
import std.string

proc litter(n : int, sum : int) : int =
  if n == 0 then sum else litter(n - 1, sum + at(at(freeze(new(2, freeze(new(100, 1)))), n % 2), 0))

proc main(cells : int, rounds : int) : int =
  names : list[string] @lin := list.tabulate(cells, fun i => if i == 0 then show_int(cells) else "");
  sum := litter(rounds, 0);
  list.fold(names, sum, fun name sum => sum + string.length(name))
PROGRAM
    seax build scanned.seax
    exits 0 env SEAX_STATS=1 ./scanned 1 600000
    [[ $(<"$out") == 600001 ]]
    local with_few
    with_few=$(statistic collections)
    exits 0 env SEAX_STATS=1 ./scanned 6000000 600000
    [[ $(<"$out") == 600007 ]]
    ((with_few >= 16 && 4 * $(statistic collections) <= with_few))
}

test_a_huge_array_is_passed_to_c() {
    cat >sums.c <<'C'
#include <stdbool.h>
#include <stdint.h>

int64_t count_set(const bool *flags, int64_t length) {
    int64_t count = 0;
    for (int64_t i = 0; i < length; i++)
        count += flags[i];
    return count;
}

int64_t add_up(const int64_t *numbers, int64_t length) {
    int64_t sum = 0;
    for (int64_t i = 0; i < length; i++)
        sum += numbers[i];
    return sum;
}
C
    cat >huge.seax <<'PROGRAM'
import std.array

extern proc count_set(flags : frozen[bool]) : int
extern proc add_up(numbers : frozen[int]) : int

proc main(n : int) : int * int * int * int * int =
  flags := freeze(tabulate(8 * n, fun i => i % 4 == 0));
  numbers := freeze(tabulate(n, fun i => i));
  (count_set(flags), count_set(slice(flags, 8 * n - 7, 8 * n)),
   add_up(numbers), add_up(slice(numbers, n - 2, n)), add_up(freeze(map(numbers, fun _ => 1))))
PROGRAM
    seax build huge.seax sums.c
    prints "(2000000, 1, 499999500000, 1999997, 1000000)" ./huge 1000000
}

# A stress build collects at random, so the cases themselves cannot demand this.
test_what_has_one_owner_needs_no_collection() {
    cp "$checkout/tests/cases/backend/ownership.seax" .
    local run
    for run in "sole-trees-are-freed-although-others-of-their-type-are-shared 200 14" \
        "free-frees-an-array 1000000 3" "free-frees-an-array 500 50000" "free-frees-an-array 30 600000"; do
        # shellcheck disable=SC2086 # the arguments are to be split
        exits 0 env SEAX_STATS=1 seax run --case "${run%% *}" ownership.seax ${run#* }
        (($(statistic collections) == 0))
    done
}
