# Programs of several files.
# shellcheck shell=bash disable=SC2154,SC2016 # the backquotes are those of messages

# module FILE LINE...
module() {
    mkdir -p "$(dirname "$1")"
    printf '%s\n' "${@:2}" >"$1"
}

# rejects TEXT LINE...: a main.seax of those lines has one error, and the report holds the text.
rejects() {
    module main.seax "${@:2}"
    exits 1 seax check main.seax
    err_has "$1"
    [[ $(grep -c 'error\[' "$err") == 1 ]] || fail "wanted one error"
}

test_modules_may_share_names() {
    module geometry/vec.seax 'mode tight : lin' 'type t[A] = A * A' 'proc _sum(a : int, b : int) : int = a + b' \
        'proc size(v : t[int]) : int = (a, b) := v; _sum(a, b)' 'proc twin[A](x : A) : t[A] = (x, x)' \
        'proc main() : int = 1 / 0'
    module geometry/box.seax 'import vec' 'default lin' "type t = +{'box : int}" 'proc _sum() : int = 100' \
        "proc size(b : t) : int = 'box(n) := b; vec.size(twin(n)) + _sum()" \
        'proc part(n : int) : int = 6 / n'
    module main.seax 'import geometry.vec as v' 'import geometry.box' \
        'proc size(u : 1 @v.tight) : int = () := u; 7' \
        'proc main(n : int) : v.t[int] * int * int * int =' '  measure := v.size;' \
        "  (v.twin[int](part(n)), measure(twin(2)), box.size('box(5)), size(()))"
    exits 0 seax build main.seax
    prints "((3, 3), 4, 110, 7)" ./main 2
    prints "((3, 3), 4, 110, 7)" seax eval main.seax 2
    refuses 1 "geometry/box.seax:6:30: error: division by zero" ./main 0
}

test_a_definition_hides_an_import_which_hides_a_builtin() {
    module a.seax 'proc sqrt(x : int) : int = 1' 'proc f() : int = 2'
    module main.seax 'import a' 'proc f() : int = 3' \
        'proc main() : int * int * int * int = a := 4; (sqrt(9), a.f(), f(), a)'
    prints "(1, 2, 3, 4)" seax eval main.seax
}

test_the_importers_folder_comes_before_each_include_folder() {
    module src/main.seax 'import a import b import c' 'proc main() : string = a() ++ b() ++ c()'
    local file
    for file in src/a first/a first/b second/b second/c c; do
        module "$file.seax" "proc $(basename "$file")() : string = \"$file \""
    done
    prints "src/a first/b second/c " seax eval -I first -I second/ src/main.seax
    exits 1 seax check -I first src/main.seax
    err_has 'src/main.seax:1:26: error[scope]: cannot find the module `c`'
    err_has 'there is no file `src/c.seax` or `first/c.seax`'
}

test_a_file_reached_by_two_paths_is_one_module() {
    module lib/shared.seax 'import leaf' 'mode m : lin' 'proc make() : 1 @m = ()'
    module lib/leaf.seax ''
    ln -s lib/shared.seax link.seax
    module main.seax 'import link import lib.shared import shared as again' \
        'proc main() : 1 @link.m = x : 1 @m := again.make(); x'
    prints "()" seax eval -I lib main.seax
}

test_modules_may_come_from_any_editor() {
    printf '\xef\xbb\xbfproc f() : int =\r\n  5\r\n' >größe.seax
    module main.seax 'import größe' 'proc main() : int = größe.f()'
    prints 5 seax eval main.seax
}

test_the_library_is_not_sought_beside_the_program() {
    module std/array.seax 'not Seax'
    module main.seax 'import std.array' 'proc main() : int = size(freeze(new(3, 0)))'
    prints 3 seax eval -I . main.seax
    module std/mine.seax 'extern proc blank[A](n : int) : array[A] = "%blank"'
    rejects 'the library has `std.array`' 'import std.mine' 'proc main() : int = lost()'
    exits 1 seax check std/mine.seax
    err_has "only the standard library"
}

test_a_library_file_has_a_short_path() {
    module main.seax 'import std.array' 'proc main(n : int) : array[int] = sort(new(n, 1), fun a b => a < b)'
    exits 0 seax emit-c main.seax
    out_has '"std/array.seax:'
}

test_a_clash_is_an_error_only_where_it_is_used() {
    module a.seax 'proc f() : int = 1' 'type t = 1'
    module b.seax 'proc f() : int = 2' "type t = +{'b}"
    module other/b.seax 'proc f() : int = 3'
    rejects 'main.seax:2:21: error[scope]: the process `f` is ambiguous' \
        'import a import b' 'proc main() : int = f()'
    err_has 'write `a.f` or `b.f`'
    rejects 'the type `t` is ambiguous' 'import a import b' 'type u = t' 'proc p(x : u) : int = 0'
    rejects '`import other.b as other`' 'import b import other.b' 'proc main() : int = b.f()'
    rejects 'expected `a.t @unr`, found `b.t @unr`' 'import a import b' 'proc p(x : b.t) : a.t = x'
}

test_a_module_of_the_user_wins_over_the_library() {
    module mine/list.seax 'type list = int' 'proc range(a : int, b : int) : list = a + b'
    local imports
    for imports in 'import std.list import mine.list' 'import mine.list import std.list'; do
        module main.seax "$imports import std.list as theirs" \
            'proc main() : list * list.list * int =' \
            '  (range(1, 2), list.range(3, 4), length(theirs.range(0, 5)))'
        prints "(3, 7, 5)" seax eval main.seax
    done
    module other.seax 'proc range(a : int, b : int) : int = 0'
    rejects 'the process `range` is ambiguous' \
        'import mine.list import std.list import other' 'proc main() : int = range(1, 2)'
}

test_private_names_and_imports_are_not_passed_on() {
    module a.seax 'import b' 'proc _f() : int = 1' 'type _t = 1' 'proc main() : int = g()'
    module b.seax 'proc g() : int = 2'
    rejects '`_f` is private to the module `a`' 'import a' 'proc p() : int = _f()'
    rejects '`_t` is private' 'import a' 'type t = a._t'
    rejects '`main` is private' 'import a' 'proc p() : int = a.main()'
    rejects 'b.seax defines `g`' 'import a' 'proc p() : int = g()'
    rejects 'unknown process `a.g`' 'import a' 'proc p() : int = a.g()'
    module main.seax 'import a import b'
    refuses 1 'there is no process `main`' seax eval main.seax
}

test_an_unknown_name_hints_at_its_import() {
    module a.seax 'proc length() : int = 1'
    rejects '`import std.array`' 'proc p() : int = size(freeze(0))'
    rejects 'add `import std.list`' 'type t = list[int]'
    rejects 'add `import std.list`' 'type t = list.list[int]'
    rejects 'did you mean `import std.list`?' 'import list' 'type t = list[int]'
    rejects 'did you mean `import a`?' 'import here.a'
    rejects '`a` is imported as `b`' 'import a as b' 'proc p() : int = a.length()'
    rejects 'did you mean `a.length`?' 'import a' 'proc p() : int = a.lenght()'
    rejects "as in \`.'next\`" "proc p(c : &{'next : int}) : int = c.next"
}

test_a_malformed_import_is_explained() {
    module a/b.seax 'proc f() : int = 1'
    rejects '`import geometry.vec`' 'import "a/b.seax"' 'proc p() : int = f()'
    rejects '`import geometry.vec`' 'import a/b' 'proc p() : int = f()'
    rejects 'an `import` of its own' 'import a.b, c' 'proc p() : int = g()'
    rejects 'no `;` follows' 'import a.b;'
    rejects '`import std.list as l`' 'import a.b as' 'proc p() : int = c.f()'
    rejects 'at most one qualifier' 'import a.b' 'proc p() : int = a.b.f()'
    rejects 'expected a name or a pattern' 'import a.b' 'proc p() : int = b.f := 1; 2'
}

test_a_file_whose_name_cannot_be_imported_is_explained() {
    local name
    for name in my-lib my-o lib.my-lib a-1 -a; do
        rejects 'cannot hold a hyphen' "import $name" 'proc p() : int = f()'
        err_has 'main.seax:1:8: error[syntax]: this cannot be the name of a module'
    done
    for name in 2d v1.2 1 a.3d 'a+b' 'a$' _ .a; do
        rejects 'each part of the name starts with a letter' "import $name" 'proc p() : int = f()'
    done
    for name in type true a.mode future.a proc; do
        rejects 'a reserved word cannot name a module' "import $name" 'proc p() : int = f()'
    done
    rejects '`-I DIR` adds a folder' 'import ../a'
    rejects 'all the names of a module' 'import std.*'
    rejects 'cannot be the qualifier' 'import std.list as my-list'
    touch my-lib.seax my.lib.seax
    rejects 'rename `my-lib.seax` to `my_lib.seax`' 'import my_lib'
    rejects '`my.lib.seax` needs a name without one' 'import my.lib'
    rejects 'did you mean `import vec`?' 'import vec.seax'
}

test_a_cycle_shows_its_steps() {
    module a.seax 'import b' 'proc f() : int = g()'
    module b.seax '// b' 'import main' 'proc g() : int = h()'
    rejects 'b.seax:2:8: error[scope]: the imports form a cycle' 'import a' 'proc h() : int = f()'
    err_has 'main.seax imports `a`'
    err_has 'a.seax imports `b`'
    rejects 'this file imports itself' 'import main'
}

test_an_error_points_into_its_own_file_once() {
    module lib/a.seax '' 'proc f() : int = true'
    module b.seax 'import lib.a'
    rejects 'lib/a.seax:2:18: error[type]' 'import b import lib.a' 'proc p() : int = f()'
    module lib/a.seax 'prc f() : int = 1'
    rejects 'lib/a.seax:1:1: error[syntax]' 'import b import lib.a' 'proc p() : int = f()'
}

test_a_module_that_is_no_text_is_refused() {
    mkdir folder.seax
    mkfifo pipe.seax
    printf 'a\0b' >binary.seax
    ln -s loop.seax loop.seax
    rejects 'main.seax:1:8: error[scope]: cannot read `folder.seax`' 'import folder'
    rejects 'not a regular file' 'import pipe'
    rejects 'a binary file' 'import binary'
    rejects 'cannot read `loop.seax`' 'import loop'
}

test_two_modules_must_agree_on_a_c_function() {
    module a.seax 'extern proc f(x : int) : int'
    rejects 'two different signatures' 'import a' 'extern proc g() : int = "f"'
    err_has 'a.seax:1:13'
}

test_an_import_is_not_overwritten() {
    module a.seax 'proc f() : int = 1'
    module main.seax 'import a' 'proc main() : int = f()'
    exits 2 seax emit-c main.seax -o a.seax
    [[ $(<a.seax) == 'proc f() : int = 1' ]]
}
