# Installing Seax, and the scripts that a newcomer starts with.
# shellcheck shell=bash disable=SC2154

copy_checkout() {
    mkdir "$1"
    cp -r "$checkout"/{compiler,docs,editors,examples,include,packaging,runtime,scripts,tests,*.md,meson*} "$1"
}

test_building_needs_only_the_libraries_in_the_readme() {
    mkdir libraries
    pkg-config --path libutf8proc bdw-gc libffi nettle | xargs cp -t libraries
    exits 0 env PKG_CONFIG_LIBDIR="$PWD/libraries" meson setup build "$checkout"
    out_has 'criterion found: NO'
}

one_command_builds_seax_and_runs_a_program() {
    exits 0 "a checkout/scripts/run" cat.seax <<<hello
    [[ $(<"$out") == hello ]]
    cd "a checkout" || exit
    prints 6765 scripts/run examples/fib.seax 20
    exits 2 scripts/run examples/fib.seax
    cd ..
}

an_installed_copy_needs_no_checkout_and_can_move() {
    exits 0 meson configure "a checkout/build-run" --prefix "$PWD/prefix"
    exits 0 meson install -C "a checkout/build-run"
    rm -rf "a checkout"
    mv prefix "moved 'prefix'"
    prints 55 "moved 'prefix'/bin/seax" run fib.seax 10
    prints 55 env PATH="$PWD/moved 'prefix'/bin:$PATH" seax run --cc clang fib.seax 10
    ln -s "moved 'prefix'/bin/seax" link
    echo 'import std.list proc main(n : int) : int = length(range(0, n))' >count.seax
    prints 7 ./link run count.seax 7
    ./link emit-c count.seax -o count.c
    mv "moved 'prefix'" moved
    # shellcheck disable=SC2046 # they are several words
    gcc count.c $(pkg-config --cflags --libs "$(find "$PWD/moved" -name seax.pc)")
    prints 7 ./a.out 7
    [[ -f moved/share/man/man1/seax.1 && -f moved/share/bash-completion/completions/seax ]]
    [[ -f moved/share/doc/seax/docs/tutorial.md && -f moved/share/doc/seax/examples/README.md ]]
}

# One test, since the build takes a minute.
slow_test_from_a_checkout_to_an_installed_copy() {
    use cat fib
    copy_checkout "a checkout"
    one_command_builds_seax_and_runs_a_program
    an_installed_copy_needs_no_checkout_and_can_move
}

# without_bison USER_ID: a machine that lacks bison, on which sudo and apt-get only take notes.
without_bison() {
    copy_checkout checkout
    make_path bin dirname readlink flock grep env gcc meson ninja pkg-config flex
    make_script bin/id <<<"echo $1"
    make_script bin/sudo <<<'echo sudo >>notes; exec "$@"'
    make_script bin/apt-get <<<'echo "apt-get $*" >>notes; exit 100'
}

test_a_missing_package_is_installed_through_sudo() {
    without_bison 1000
    exits 100 env PATH="$PWD/bin" checkout/scripts/run a.seax
    err_has "installing missing packages with sudo apt-get: bison"
    grep -qx sudo notes
    grep -qx 'apt-get .*install .*recommends bison' notes
}

test_root_needs_no_sudo() {
    without_bison 0
    exits 100 env PATH="$PWD/bin" checkout/scripts/test
    grep -q 'apt-get .*install .*bison.* clang' notes
    lacks notes sudo
}

test_without_apt_the_missing_packages_are_named() {
    without_bison 1000
    rm bin/apt-get
    refuses 1 "equivalents: bison" env PATH="$PWD/bin" checkout/scripts/run a.seax
}
