# The hints for likely slips, most of them with arrays and reusable functions.
# shellcheck shell=bash disable=SC2016,SC2154 # the backquotes are those of messages

# hints TEXT DECLARATION
hints() {
    printf 'import std.array\n%s\n' "$2" >a.seax
    exits 1 seax check a.seax
    err_has "$1"
}

test_the_result_of_get_needs_its_pattern() {
    local start='proc p(a : array[int]) : array[int] = (x, a) := get(a, 0);'
    hints 'write `x /\ a := ...`' "$start set(a, 0, x)"
    hints 'write `x /\ a := ...`' "$start set(a, 0, x + 1)"
    hints 'write `x /\ a := ...`' "$start case x { 0 => a | _ => a }"
    hints '`x /\ a := get(a, i); ...`' 'proc p(a : array[int]) : int = get(a, 0) + 1'
    hints '`(n, a) := length(a); ...`' 'proc p(a : array[int]) : int = length(a)'
    hints 'a plain pair is matched by' 'proc p(a : array[int]) : int = n /\ a := length(a); n'
}

test_nothing_narrows_by_itself() {
    hints '`to_byte` keeps the low 8 bits' 'proc p(a : array[byte]) : array[byte] = a[0] := 1'
    hints 'the elements differ in width' 'proc p(xs : frozen[int32]) : frozen[int] = xs'
}

test_an_array_is_linear() {
    hints '`() := free(a)`' 'proc p(a : array[int]) : int = 0'
    hints '`x : TYPE @unr := ...`' 'proc p() : array[int * int * int] = x := (0, 0); new(1, (0, x))'
    hints 'in an earlier step' 'proc p(a : array[int]) : int = xs := to_list(freeze(a)); 0'
    err_has '   ^^^^^^^^^ this alone may use it'
    hints '`() := free(a); ...`' 'proc p(a : array[int]) : int = _ := free(a); 0'
    hints '`a := set(a, i, x)`' 'proc p(a : array[int]) : array[int] = b := set(a, 0, 1); join(a, b)'
    hints 'linear, scalar or frozen result' 'proc p(a : array[int]) : int * int = (size(freeze(a)), 0)'
    hints 'linear, scalar or frozen result' 'proc p() : int * int = a := new(1, 1); (size(freeze(a)), 0)'
    hints 'a reusable function cannot' 'proc p(a : array[int]) : array[int] = tabulate(2, fun i => size(freeze(a)))'
    hints 'to keep it in another array' 'type t = array[array[int]]'
    hints 'to keep it in another array' 'proc p() : int = size(freeze(new(2, new(2, 0))))'
    hints 'to keep it in another array' 'proc p() : int = size(freeze(tabulate(2, fun i => new(2, 0))))'
}

test_the_two_kinds_of_array_differ() {
    hints '`freeze` makes an array frozen' 'proc p(a : array[int]) : int = at(a, 0)'
    hints 'is read with `xs[i]`' 'proc p(xs : frozen[int]) : array[int] = set(xs, 0, 1)'
    hints '`a : array[TYPE] := ...`' "proc p() : array[+{'a, 'b}] = a := new(1, 'a); a"
    hints '`a : array[TYPE] := ...`' "proc p() : int = a := new(1, 'on); a := set(a, 0, 'other); size(freeze(a))"
}

test_an_argument_of_the_wrong_shape_is_blamed_before_inference() {
    hints 'expected `array[_]`, found `frozen[int]`' 'proc p(xs : frozen[int]) : int = length(xs)'
    err_has '`thaw` makes a copy'
    hints 'expected `frozen[_]`, found `array[int]`' 'proc p(a : array[int]) : array[int] = map(a, fun x => x + 1)'
    hints 'expected `frozen[frozen[_]]`, found `frozen[int]`' 'proc p(xs : frozen[int]) : int = size(freeze(concat(xs)))'
    hints 'expected `list[_]' "proc p(x : +{'none, 'some : int}) : int = size(freeze(from_list(x)))"
}

test_an_open_type_lists_the_generics() {
    hints 'all of `none[A, @m]`' "proc none[A, @m]() : +{'no, 'yes : A} = 'no proc p() : int = x := none(); 0"
}

test_brackets_make_a_list() {
    hints '`from_list([...])`' 'proc p() : frozen[int] = [1, 2]'
    hints 'a list is read with `case`' 'proc p() : int = [1, 2][0]'
}

# accepts DECLARATION
accepts() {
    printf 'import std.array\n%s\n' "$1" >a.seax
    exits 0 seax check a.seax
}

test_a_hint_about_modes_works_when_it_is_followed() {
    local start="type b = +{'o} proc eat(x : b @lin) : int = 'o := x; 0"
    hints 'write `(x, y) : TYPE @lin := ...`' "$start proc p() : int = (x, y) := ('o, 1); eat(x)"
    accepts "$start proc p() : int = (x, y) : b * int @lin := ('o, 1); eat(x)"
    start+=" proc two() : b * int = ('o, 1)"
    hints 'a value keeps its mode' "$start proc p() : int = (x, y) := two(); eat(x)"
    hints 'a value keeps its mode' "$start proc p(z : b) : int = (x, y) := (z, 1); eat(x)"
}

test_a_free_value_beside_io() {
    hints '`A /\ io`' "proc p(io : io) : +{'a} @unr * io = ('a, io)"
    hints '`list[int] /\ io`' "proc p(io : io) : (+{'a} @unr) * io = ('a, io)"
    hints '`A /\ io`' "proc p(io : io, x : +{'a}) : +{'a} * io = (x, io)"
    hints '`x /\ y`' "proc p(io : io, x : +{'a}) : +{'a} /\\ io = (x, io)"
    hints '`A /\ io`' "proc p(io : io) : +{'a} = io := println(io, \"\"); 'a"
}

test_a_local_process_with_several_steps() {
    hints 'several steps go in parentheses' 'proc p() : int = proc f() : int = n := 1; n; f()'
}

test_a_generic_process_as_a_function_needs_its_types() {
    local start='import std.map proc p() : int = m'
    hints '`x : TYPE := ...`' "$start := empty(compare); 0"
    accepts "$start : map[int, int] := empty(compare); 0"
}

test_freeing_takes_a_pattern() {
    hints '`() := free(a);`' 'proc p(a : array[int]) : int = free(a); 0'
    hints '`() := free(a); ...`' 'proc p(a : array[int]) : int = x := free(a); 0'
}

test_only_a_named_destination_is_called_so() {
    local body
    for body in 'x := x + 1; x' 'x <- 1' 'n <- 1' 'x := (y := x; y); x' 'n.{ 1 }' \
        "pair : int * int := (u : 1 @lin := (); () := u; (1, 2)); 0"; do
        printf 'proc p(n : int) : int = %s\n' "$body" >a.seax
        exits 1 seax check a.seax
        if seax check a.seax 2>&1 | grep destination; then fail "the word is used for: $body"; fi
    done
}

test_independent_errors_are_all_reported_and_none_follows_from_another() {
    printf '%s\n' 'proc f(a : int, b : int) : int = a' 'proc p() : int =' \
        '  x := nope(1);' '  y := x + 1;' '  (u, v) := x;' '  z := f("a" + 1, missing);' \
        "  case u { 'a(w) => w.field + v | _ => z ++ y }" >a.seax
    exits 1 seax check a.seax
    seax check a.seax 2>&1 | grep -o '^a.seax:[0-9]*:[0-9]*' | xargs >places || true
    [ "$(cat places)" = 'a.seax:3:8 a.seax:6:10 a.seax:6:19 a.seax:7:40' ] || fail "$(cat places)"
}

test_a_reusable_function_is_shown_as_written() {
    hints 'expected `int`, found `fun(int, bool) -> frozen[int] @lin`' \
        'proc p(f : fun(int, bool) -> frozen[int] @lin) : int = f'
    hints '`fun(A, B) -> C`' 'proc p(f : fun int -> int) : int = 0'
    hints '`fun(A, B) -> C`' 'proc p(f : fun(int) : int) : int = 0'
    hints '`fun a b => ...`' 'proc p() : fun(int, int) -> int = fun (a, b) => a + b'
    hints 'may lack a parameter' 'proc p() : fun(int, int) -> int = fun a => a'
    hints 'implies the braces' 'proc p() : up (int -o int) = fun a => a'
    hints '`f.shift(x)`' 'proc p(f : up (int -o int)) : int = f(1)'
    hints 'needs parentheses' 'type t = int * fun(int) -> int'
    hints 'such as `fun(int) -> int`' 'proc p() : array[int] = f := fun (i : int) => i; tabulate(2, f)'
}

test_a_frozen_array_cannot_come_from_the_command_line() {
    echo 'type row = frozen[int] proc main(xs : row) : int = 0' >a.seax
    exits 1 seax eval a.seax
    err_has 'its parameter `xs` has type `row`'
}

test_a_misfit_says_where_the_types_part() {
    local sums="type a = 1 * +{'y, 'z} type b = 1 * +{'y}"
    hints "has the label \`'z\`, which \`+{'y} @unr\` lacks" "$sums proc p(x : a) : b = x"
    hints "has the label \`'z\`" "$sums proc p(f : b -o 1) : a -o 1 = f"
    hints "has the label \`'z\`" "proc p(x : &{'y}) : &{'y, 'z} = x"
    hints 'within them, `int` meets `bool`' 'type a = 1 * int type b = 1 * bool proc p(x : a) : b = x'
    hints 'expected `bool`, found `int`' 'proc p(x : int) : bool = x'
    lacks "$err" within
}

test_an_unused_variable_may_be_hidden() {
    hints 'this one hides it' 'proc p(a : array[int]) : array[int] = a := new(1, 0); a'
    hints '`a` is never used' 'proc p(a : array[int]) : array[int] = a := set(a, 0, 0); new(1, 0)'
    lacks "$err" hides
}
