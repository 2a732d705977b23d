# Choosing and calling the C compiler.
# shellcheck shell=bash disable=SC2154

# A C compiler that first writes down its arguments, one a line.
make_spy() {
    make_script "$1" <<'END'
printf '%s\n' "$@" >arguments
exec gcc "$@"
END
}

made_by_clang() {
    readelf --string-dump .comment "$1" | grep -q clang
}

test_cc_picks_the_compiler_and_the_option_wins() {
    use fib
    CC=clang seax build fib.seax -o by-variable
    CC=absent seax build --cc clang fib.seax -o by-option
    made_by_clang by-variable
    made_by_clang by-option
    prints 55 ./by-option 10
    prints 55 env CC= seax run fib.seax 10
}

test_cc_may_be_several_words_or_a_path_with_spaces() {
    use fib
    make_spy "my cc"
    prints 55 env CC="'./my cc' -DFIRST" seax run fib.seax 10
    [[ $(head -n 1 arguments) == -DFIRST ]]
    prints 55 seax run --cc "$PWD/my cc" fib.seax 10
}

test_the_default_compiler_is_the_first_that_is_there() {
    use fib
    make_path bin seax clang ld
    PATH=$PWD/bin seax build fib.seax
    made_by_clang fib
    rm bin/clang
    refuses 2 "install gcc or clang" env PATH="$PWD/bin" seax build fib.seax
}

test_compilers_that_do_not_work() {
    use fib
    refuses 2 "cannot start the C compiler \`absent\`" seax build --cc absent fib.seax
    refuses 1 "exited with status 1" seax run --cc false fib.seax 1
    refuses 1 "made no executable" seax build --cc true fib.seax
    files_here_are fib.seax
}

test_flags_are_split_without_a_shell_and_come_after_ours() {
    use fib
    make_spy spy
    # shellcheck disable=SC2016 # they must stay unexpanded
    CFLAGS='-O1 "-DA=x y" -DB=$(touch\ oops) -DC=*' LDFLAGS='-Wl,-Map=a\ map' \
        seax build --cc ./spy fib.seax
    # shellcheck disable=SC2016
    [[ $(grep -e ^-O -e ^-D arguments | paste -sd '|') == '-O2|-O1|-DA=x y|-DB=$(touch oops)|-DC=*' ]]
    files_here_are "a map" arguments fib fib.seax spy
    refuses 2 "CFLAGS has a quote" env CFLAGS="'" seax build fib.seax
}

test_unoptimised_reaches_the_c_compiler() {
    use fib
    make_spy spy
    seax build -O0 --cc ./spy fib.seax
    [[ $(grep ^-O arguments) == -O0 ]]
}

test_the_compilers_chatter_stays_off_standard_output() {
    use fib
    make_script noisy <<<'echo chatter; read -r; exec gcc "$@"'
    exits 0 seax run --cc ./noisy fib.seax 10
    [[ $(<"$out") == 55 ]]
    err_has chatter
}

test_an_executable_needs_only_the_c_library() {
    use trees
    seax build --entry unrestricted trees.seax
    readelf --dynamic trees | grep NEEDED >needed
    exits 1 grep -vE '\[(libc|libm|ld-linux.*)\.so' needed
    prints 65535 env -i ./trees 1
}

test_seax_finds_its_runtime_through_a_link() {
    use fib
    ln -s "$(command -v seax)" link
    prints 55 ./link run fib.seax 10
    cp "$(command -v seax)" alone
    refuses 1 "cannot find the runtime" ./alone run fib.seax 10
}
