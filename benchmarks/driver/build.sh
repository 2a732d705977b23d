# shellcheck shell=bash
# Builds one workload in one way. The ways, or builds, are the cases of `compile`, and their
# programs go to $out/BUILD/WORKLOAD. Needs tables.sh, and $c_flags from `find_c_flags`.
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
    seax-clang) have clang ;;
    c | c-* | seax*) have gcc ;;
    rust*)
        have cargo && have_crate rayon-1 && have_crate bumpalo-3 &&
            [[ $(gcc -print-file-name=libmimalloc.so) == /* ]]
        ;;
    ocaml) have ocamlopt ;;
    ghc | go) have "$1" ;;
    esac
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
dependencies = { rayon = "1", bumpalo = "3" }
profile.release = { lto = true, codegen-units = 1, panic = "abort" }
END
}

# compile_rust SOURCE PROGRAM
compile_rust() {
    local source=$1 program=$2
    write_cargo_project "$source" "${program##*/}"
    cargo build --release --offline --target-dir target &&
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

# Prints the flags for optimisation and code generation with which Seax calls the C compiler. They
# are found by watching it build a program, so the C workloads cannot come to have different ones.
find_c_flags() {
    local folder=$out/scratch/flags
    mkdir -p "$folder"
    cat >"$folder/cc" <<'END'
#!/bin/sh
printf '%s\n' "$@" >>"$0.arguments"
exec gcc "$@"
END
    chmod +x "$folder/cc"
    : >"$folder/cc.arguments"
    echo 'proc main() : 1 = ()' >"$folder/empty.seax"
    CC=$folder/cc "$seax" build "$folder/empty.seax" -o "$folder/empty" >&2 &&
        grep -E '^-(std=|[Ofm]|pthread$)' "$folder/cc.arguments" | awk '!seen[$0]++' | xargs
}

# Prints a linear program as it would be written in the default mode.
without_linear_types() {
    sed -E 's/^default lin$//; s/@(lin|aff|strict)\b/@unr/g' "$1"
}

# compile_seax COMPILER BUILD SOURCE PROGRAM
compile_seax() {
    local compiler=$1 source=$3 program=$4
    case $2 in
    seax | seax-released) CC=gcc "$compiler" build "$source" -o "$program" ;;
    seax-native) CC=gcc "$compiler" build --native "$source" -o "$program" ;;
    seax-clang) CC=clang "$compiler" build "$source" -o "$program" ;;
    seax-sequential) CC=gcc "$compiler" build --sequential "$source" -o "$program" ;;
    seax-default)
        without_linear_types "$source" >"$program.seax" &&
            CC=gcc "$compiler" build -I "${source%/*}" "$program.seax" -o "$program"
        ;;
    esac
}

# compile BUILD SOURCE PROGRAM, in a scratch folder. OCaml and Go want their sources together.
compile() {
    local source=$2 program=$3 common=$benchmarks/common flags
    case $1 in
    c)
        read -ra flags <<<"${c_flags:?}"
        gcc "${flags[@]}" -Wall -Wextra -Werror "$source" -o "$program" -lm
        ;;
    c-native) c_flags="${c_flags:?} -O3 -march=native" compile c "$source" "$program" ;;
    c-twice)
        compile c "$source" "$program.once" && write_twice >"$program" && chmod +x "$program"
        ;;
    seax*) compile_seax "$seax" "$@" ;;
    old-seax*) compile_seax "${baseline:?}" "${1#old-}" "$source" "$program" ;;
    rust*) compile_rust "$source" "$program" ;;
    ghc)
        ghc -O2 -Wall -XBangPatterns -threaded -rtsopts -fforce-recomp -outputdir . \
            -i"$common/haskell" "$source" -o "$program"
        ;;
    ocaml)
        cp "$common"/ocaml/*.ml . && cp "$source" main.ml &&
            ocamlopt -O3 -inline 200 workload.ml rbtree.ml main.ml -o "$program"
        ;;
    go)
        cp "$common/go/workload.go" . && cp "$source" main.go &&
            go build -o "$program" workload.go main.go
        ;;
    esac
}

# fingerprint SOURCE: a checksum of all the files that a peer's program is made from.
fingerprint() {
    cat "$1" "$benchmarks"/common/*/* "$benchmarks/driver/build.sh" | cksum
}

# is_current BUILD SOURCE PROGRAM. The compiler of Seax may have changed, and with it the flags for
# C, so only the peers' programs are kept from one run to the next.
is_current() {
    [[ $1 != *seax* && $1 != c && $1 != c-* && -x $3 && -f $3.fingerprint ]] &&
        [[ $(<"$3.fingerprint") == "$(fingerprint "$2")" ]]
}

# command_line_of WORKLOAD SIZE: the programs' arguments. An input file is made on first use.
command_line_of() {
    local arguments maker=$benchmarks/$1/input.c input
    read -ra arguments <<<"$(arguments_of "$1" "$2")"
    if [[ ! -f $maker ]]; then
        printf '%s\n' "${arguments[@]}"
        return
    fi
    input=$out/inputs/$1-$({ cat "$maker" && echo "${arguments[@]}"; } | cksum | tr ' ' -)
    if [[ ! -f $input ]]; then
        mkdir -p "$out/inputs"
        gcc -O2 "$maker" -o "$input.maker" && "$input.maker" "${arguments[@]}" >"$input.part" &&
            mv "$input.part" "$input"
    fi
    echo "$input"
}

# build BUILD WORKLOAD
build() {
    local source program=$out/$1/$2 scratch=$out/scratch/${1%-cutoff}
    source=$(source_of "$1" "$2")
    if is_current "$1" "$source" "$program"; then
        return
    fi
    mkdir -p "$out/$1" "$scratch"
    rm -f "$program"
    if ! (cd "$scratch" && compile "$1" "$source" "$program") >"$scratch/log" 2>&1; then
        echo "cannot build $2 for $1:" >&2
        cat "$scratch/log" >&2
        return 1
    fi
    fingerprint "$source" >"$program.fingerprint"
}
