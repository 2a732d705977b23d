# shellcheck shell=bash
# Builds one workload in one way. A build is c, c-twice, seax, seax-clang, seax-sequential, rust,
# rust-cutoff, ghc, ocaml or go; its programs go to $out/BUILD/WORKLOAD.
: "${benchmarks:?}" "${out:?}" "${seax:?}"

debian_crates=/usr/share/cargo/registry

have() {
    command -v "$1" >/dev/null
}

have_crate() {
    compgen -G "$debian_crates/$1.*" >/dev/null
}

# is_installed BUILD
is_installed() {
    case $1 in
    c | c-twice) have gcc ;;
    seax | seax-sequential) have "$seax" && have gcc ;;
    seax-clang) have "$seax" && have clang ;;
    rust*)
        have cargo && have_crate rayon-1 && have_crate bumpalo-3 &&
            [[ $(gcc -print-file-name=libmimalloc.so) == /* ]]
        ;;
    ocaml) have ocamlopt ;;
    ghc | go) have "$1" ;;
    esac
}

# source_of BUILD WORKLOAD
source_of() {
    local extension
    case $1 in
    c | c-twice) extension=c ;;
    go) extension=go ;;
    seax*) extension=seax ;;
    rust*) extension=rs ;;
    ghc) extension=hs ;;
    ocaml) extension=ml ;;
    esac
    if [[ $1 == rust-cutoff && -f $benchmarks/$2/$2.cutoff.rs ]]; then
        extension=cutoff.rs
    fi
    echo "$benchmarks/$2/$2.$extension"
}

# has_program BUILD WORKLOAD. A cutoff has its own source file, or is a feature of the plain one.
has_program() {
    local source
    source=$(source_of "$1" "$2")
    [[ -f $source ]] && { [[ $1 != rust-cutoff || $source == *.cutoff.rs ]] ||
        grep -q cut_off "$source"; }
}

# The manifest is written here because cargo puts its lock file beside it.
write_cargo_project() {
    local source=$1 name=$2
    mkdir -p .cargo
    cat >.cargo/config.toml <<END
source.crates-io.replace-with = "debian"
source.debian.directory = "$debian_crates"
END
    cat >Cargo.toml <<END
package = { name = "workload", version = "0.0.0", edition = "2021" }
lib.path = "$benchmarks/common/rust/workload.rs"
bin = [{ name = "$name", path = "$source" }]
features.cutoff = []
dependencies = { rayon = "1", bumpalo = "3" }
profile.release = { lto = true, codegen-units = 1, panic = "abort" }
END
}

# compile_rust SOURCE PROGRAM [CARGO OPTION...]
compile_rust() {
    local source=$1 program=$2
    shift 2
    write_cargo_project "$source" "${program##*/}"
    cargo build --release --offline --target-dir target "$@" &&
        cp "target/release/${program##*/}" "$program"
}

# Two copies of a sequential program at once show how much the machine's second core is worth.
write_twice() {
    cat <<'END'
#!/bin/sh
"$0.once" "$@" >/dev/null &
"$0.once" "$@" && wait $!
END
}

# compile BUILD SOURCE PROGRAM, in a scratch folder. OCaml and Go want their sources together.
compile() {
    local source=$2 program=$3 common=$benchmarks/common
    case $1 in
    c) gcc -std=c11 -O2 -Wall -Wextra -Werror "$source" -o "$program" -lm ;;
    c-twice) compile c "$source" "$program.once" && write_twice >"$program" && chmod +x "$program" ;;
    seax) CC=gcc "$seax" build "$source" -o "$program" ;;
    seax-clang) CC=clang "$seax" build "$source" -o "$program" ;;
    seax-sequential) CC=gcc "$seax" build --sequential "$source" -o "$program" ;;
    rust) compile_rust "$source" "$program" ;;
    rust-cutoff) compile_rust "$source" "$program" --features cutoff ;;
    ghc)
        ghc -O2 -Wall -XBangPatterns -threaded -rtsopts -fforce-recomp -outputdir . \
            -i"$common/haskell" "$source" -o "$program"
        ;;
    ocaml)
        cp "$common/ocaml/workload.ml" . && cp "$source" main.ml &&
            ocamlopt -O3 -inline 200 workload.ml main.ml -o "$program"
        ;;
    go)
        cp "$common/go/workload.go" . && cp "$source" main.go &&
            go build -o "$program" workload.go main.go
        ;;
    esac
}

# is_current SOURCE PROGRAM
is_current() {
    [[ -x $2 && -z $(find -L "$1" "$benchmarks"/{common,driver/build.sh} -newer "$2") ]]
}

# build BUILD WORKLOAD. Seax programs are always rebuilt, as the compiler may have changed.
build() {
    local source program=$out/$1/$2 scratch=$out/scratch/${1%-cutoff}
    source=$(source_of "$1" "$2")
    if [[ $1 != seax* ]] && is_current "$source" "$program"; then
        return
    fi
    mkdir -p "$out/$1" "$scratch"
    rm -f "$program"
    if ! (cd "$scratch" && compile "$1" "$source" "$program") >"$scratch/log" 2>&1; then
        echo "cannot build $2 for $1:" >&2
        cat "$scratch/log" >&2
        return 1
    fi
}
