# The command on Sax files: running, messages, and size. tests/cases/sax/ has the dialect's rules.
# shellcheck shell=bash disable=SC2154,SC2016 # a `$` in a piece is for `numbered`

# shellcheck source=tests/cli/saved_test.sh
source "$checkout/tests/cli/saved_test.sh"

nat="type nat = +{'zero : 1, 'succ : nat}
proc zero (d : nat) = cut u : 1 write u () write d 'zero(u)"

test_every_command_takes_sax() {
    echo "$nat proc main (d : nat) = cut x : nat call zero x write d 'succ(x)" >two.sax
    local values=$'value zero = \'zero ()\nvalue main = \'succ \'zero ()'
    prints "" seax check two.sax
    prints "$values" seax eval two.sax
    prints "$values" seax run two.sax
    prints "" seax build two.sax
    prints "$values" ./two
    exits 2 ./two argument
    exits 0 seax emit-c two.sax
    out_has '"value main = "'
    prints "" seax emit-core two.sax -o core.seax
    prints "$values" seax eval core.seax
}

test_the_printing_of_sax_values_is_not_taken_for_source() {
    echo "$nat proc same (d : 1) (u : 1) = id d u" >p.sax
    exits 0 seax emit-c -O0 p.sax
    [[ $(grep -oE '^// (proc [a-z_]+|---- (Processes|Made))' "$out" | cut -d' ' -f3 | paste -sd ' ') == \
        "Processes zero Made main print_nat" ]] || fail "wanted the file's own process first"
    exits 0 seax explain p.sax
    [[ $(grep -o 'class="site"><b>[^<]*' "$out" | cut -d'>' -f3 | paste -sd ' ') == "u 'zero" ]] ||
        fail "wanted badges for the source alone"
    exits 0 seax eval --trace p.sax
    err_has ". cut, at 2:33"
    grep -qx '[0-9]*\. ⊕L' "$err" || fail "wanted a printer's step with no position"
    exits 1 seax build --library --export "print_nat'" p.sax
    err_has "cannot be exported"
    exits 0 seax build --library -O0 p.sax
    lacks p.h "print_nat"
}

test_sax_with_nothing_to_run_prints_nothing() {
    : >empty.sax
    echo "proc p (d : 1) (u : 1) = id d u fail proc q (d : 1) = id d u" >library.sax
    exits 0 seax eval empty.sax
    [[ ! -s $out && ! -s $err ]]
    exits 0 seax run library.sax
    [[ ! -s $out && ! -s $err ]]
}

test_a_sax_entry_runs_alone() {
    echo "$nat proc main (d : 1) = write d () proc same (d : nat) (x : nat) = id d x" >p.sax
    prints "value zero = 'zero ()" seax eval --entry zero p.sax
    prints "value main = ()" seax eval --entry main p.sax
    refuses 1 'there is no process `zreo` to run; did you mean `zero`?' seax eval --entry zreo p.sax
    exits 1 seax eval --entry same p.sax
    err_has '`same` cannot be run, since it has parameters besides its destination'
}

test_sax_values_show_before_a_process_that_diverges() {
    echo "$nat proc loop (d : nat) = call loop d proc late (d : 1) = write d ()" >p.sax
    exits 0 seax build p.sax
    local command
    for command in ./p "seax eval p.sax"; do
        : >"$out"
        $command >"$out" &
        eventually test -s "$out"
        kill $!
        wait $! || true
        [[ $(<"$out") == "value zero = 'zero ()" ]] || fail "wanted just the first value"
    done
}

test_an_endless_sax_value_prints_as_it_grows() {
    echo "type s = +{'more : s} proc s (d : s) = cut x : s call s x write d 'more(x)" >p.sax
    [[ $(seax eval p.sax | head -c 21) == "value s = 'more 'more" ]]
    [[ $(seax run p.sax | head -c 1000000 | tail -c 6) == "'more " ]]
}

test_deep_sax_values_need_no_stack() {
    cat >deep.sax <<END
$nat
type tree = +{'e : 1, 'n : tree * tree}
proc double (d : nat) (x : nat) = read x {
  | 'zero(u) => write d 'zero(u)
  | 'succ(y) => cut a : nat call double a y cut b : nat write b 'succ(a) write d 'succ(b) }
proc million (d : nat) =
  cut x : nat call zero x cut x0 : nat write x0 'succ(x)
  $(numbered 20 'cut x$ : nat call double x$ x# ') id d x20
proc spines (d : tree * tree) (x : nat) (l : tree) (r : tree) = read x {
  | 'zero(u) => read u () write d (l, r)
  | 'succ(y) =>
    cut l2 : tree { cut e : tree call leaf e cut p : tree * tree write p (l, e) write l2 'n(p) }
    cut r2 : tree { cut e : tree call leaf e cut p : tree * tree write p (e, r) write r2 'n(p) }
    call spines d y l2 r2 }
proc leaf (d : tree) = cut u : 1 write u () write d 'e(u)
proc both (d : tree * tree) =
  cut x : nat call million x cut l : tree call leaf l cut r : tree call leaf r call spines d x l r
END
    exits 0 seax build deep.sax
    (ulimit -s 256 && ./deep >values)
    [[ $(sed -n 2p values | wc -c) == $((25 + (6 << 20))) ]] || fail "wanted all of the number"
    [[ $(sed -n 4p values | wc -c) == $((27 + (22 << 20))) ]] || fail "wanted all of the trees"
}

test_every_form_of_a_sax_file_is_the_same() {
    local form
    printf '// café\nproc p (d : 1) =\n  /* é */ write d ()\n' >plain
    save_in_every_form
    for form in "${forms[@]}"; do
        cp "$form" "$form.sax"
        prints "value p = ()" seax eval "$form.sax"
    done
    cp plain UPPER.SAX
    prints "value p = ()" seax eval UPPER.SAX
    printf '// café\nproc p (d : 1) =\n  /* é */ write e ()\n' >plain
    save_in_every_form
    for form in "${forms[@]}"; do
        cp "$form" "$form.sax"
        exits 1 seax check "$form.sax"
        err_has "$form.sax:3:17: error[scope]: "
    done
}

# says LINE TEXT...: the line, after `$nat`, draws just one error, which has all these texts.
says() {
    echo "$nat"$'\n'"$1" >p.sax
    shift
    exits 1 seax check p.sax
    [[ $(grep -c 'error\[' "$err") == 1 ]] || fail "wanted one error"
    ! grep -qE '@|\<(mode|lin|case|string)\>' "$err" || fail "wanted nothing of Seax"
    local text
    for text in "$@"; do
        err_has "$text"
    done
}

test_the_checkers_messages_speak_sax() {
    says "proc p (d : +{'a : 1} * nat) (x : nat) = id d x" \
        "p.sax:3:47: error[type]: expected \`+{'a : 1} * nat\`, found \`nat\`"
    says "proc p (d : nat) (x : nat) = read x 'succ(y) id d y" "no pattern matches \`'zero(_)\`"
    says "proc p (d : nat) (a\$b : nat) = call zero d" '`a$b` is never used' "may not be dropped"
    says "proc p (d : nat * nat) (x : nat) = write d (x, x)" "first used here" "only once"
    says "proc p (d : nat) (u : 1) = write d 'zreo(u)" "did you mean \`'zero\`?"
}

test_messages_about_names_in_sax() {
    says "proc p (d : nta) = call zero d" 'did you mean `nat`?'
    says "proc p (d : nat) = call zreo d" 'did you mean `zero`?'
    says "proc p (d : nat) (left : nat) = id d lfet" 'did you mean `left`?'
    says "proc p (d : nat) = call prnit d" 'unknown process `prnit`'
    lacks "$err" "did you mean"
    says "proc p (d : nat) = id d zero" '`zero` is a process'
    says "proc p (d : nat) = cut x : nat call zero d id d x" 'the destination here is `x`, not `d`'
    says "proc p (d : 1) = cut x : 1 { cut y : 1 write y () id x y } id d y" "bound only in"
    says "proc p (d : 1) (u : 1) = read u () cut u : 1 write u () id d u" "even if" "first bound here"
    says "fail type t = t proc p (d : t) = call p d" 'this is under `fail`'
    says "fail proc p (d : nat) = call zero d" 'p.sax:3:1: error[type]: `p` is marked `fail`'
    says "fail fail proc p (d : 1) = call zero d" 'expected `1`, found `nat`'
}

test_hints_for_slips_in_sax() {
    says "proc p (d : nat) = write d 'zero()" "as in \`'zero(u)\`"
    says "proc p (d : nat) (u : 1) = write d 'succ('zero(u))" "do not nest"
    says "proc p (d : nat) (x : nat) = write d x" '`id destination x`'
    says "proc p (d : 1) (u : 1) = write d () read u () write d ()" 'only a `cut` joins'
    says "proc p (d : 1) = cut u : 1 write u (); id d u" "nothing between them"
    says "proc p (d : 1) (u : 1) = read u { () => write d () }" 'each branch starts with `|`'
    says "proc p (d : 1) (u' : 1) = id d u'" "has no primes"
    says "proc id (d : 1) = write d ()" '`id` is a reserved word'
    says "type t = +{‘a : 1}" "curly quote" "a label starts with the straight quote"
    says 'type t = “a”' "curly quote"
    says $'type t\xe9 = 1' "the byte 0xE9 is not valid UTF-8"
    says "prco p (d : 1) = write d () proc q (d : 1) = call p d" "a definition starts with"
}

test_each_sax_definition_gets_its_error() {
    printf '%s\n' "type t = +{'a 1}" "proc p (d : t) = write d ()" "proc q (d : 1) = write d" \
        "proc r (d : 1) = call q d x" "proc s (d : 1) (u : 1) = call q d" >p.sax
    exits 1 seax check p.sax
    [[ $(grep -o '^p.sax:[0-9]*\|error\[[a-z]*' "$err" | paste -sd ' ') == \
        "p.sax:1 error[syntax p.sax:4 error[syntax p.sax:4 error[type p.sax:4 error[scope p.sax:5 error[unused" ]] ||
        fail "wanted other errors"
}

# The cap on time is many times what these take, and is there to end one that would never finish.
check_sax_under_caps() {
    cat >large.sax
    (ulimit -v 1000000 -t 60 && seax check large.sax)
}

test_sax_nests_as_deeply_as_seax() {
    prints "" check_sax_under_caps <<<"proc p (d : 1) (x0 : 1) =
        $(numbered 99000 'cut x$ : 1 id x$ x# ') id d x99000"
    prints "" check_sax_under_caps <<<"proc p (d : $(numbered 99000 '1 * ') 1) = call p d"
    exits 1 check_sax_under_caps <<<"fail proc p (d : 1) = $(numbered 100000 'read x () ') id d x"
    err_has "error[limit]: this nests"
    exits 1 check_sax_under_caps <<<"proc p (d : 1) = $(numbered 1000000 '{') write d ()"
    err_has "error[limit]: this nests"
}

test_many_fail_definitions() {
    prints "" check_sax_under_caps <<<"$(numbered 10000 "type t# = +{'l# : 1}
        proc p# (d : t#) (u : 1) = write d 'l#(u)
        fail proc q (d : t#) (u : 1) = call p$ d u ")"
}

test_a_limit_is_not_the_error_that_fail_claims() {
    exits 1 check_sax_under_caps <<<"$(numbered 100000 'type t# = 1 ') fail type t = 1"
    err_has "error[limit]: this type is one too many"
    lacks "$err" "mode"
}
