# What the scripts share: installing missing packages, and keeping a build folder up to date.
# All that it prints goes to standard error, and it leaves standard input alone.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

say() {
    echo "seax: $*" >&2
}

have() {
    command -v "$1" >/dev/null
}

# A tool counts wherever it came from. Of a library, only dpkg can tell; without it, meson will.
is_installed() {
    case $1 in
    ninja-build) have ninja ;;
    libxml2-utils) have xmllint ;;
    bsdutils) have script ;;
    groff-base) have groff ;;
    xz-utils) have xz ;;
    binutils) have readelf ;;
    qemu-user) have qemu-aarch64 ;;
    gcc-aarch64-linux-gnu) have aarch64-linux-gnu-gcc ;;
    *-dev*) ! have dpkg-query || dpkg-query -W -f '${Status}\n' "$1" 2>/dev/null | grep -q ' installed$' ;;
    *) have "$1" ;;
    esac
}

# Installs what it takes to build Seax, and the Debian packages named.
need_packages() {
    local package missing=() sudo=()
    have cc || have gcc || have clang || set -- gcc "$@"
    for package in libc6-dev meson ninja-build pkg-config flex bison libgc-dev libutf8proc-dev \
        libffi-dev nettle-dev "$@"; do
        is_installed "$package" || [[ " ${missing[*]} " == *" $package "* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    (($(id -u) == 0)) || sudo=(sudo)
    if ! have apt-get || { ((${#sudo[@]})) && ! have sudo; }; then
        say "please install these Debian packages, or your system's equivalents: ${missing[*]}"
        return 1
    fi
    say "installing missing packages with ${sudo[*]}${sudo[*]:+ }apt-get: ${missing[*]}"
    {
        # One source that is out of reach fails the update, but need not stop the installation.
        "${sudo[@]}" apt-get -qq update || true
        "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get -qq install --yes --no-install-recommends "${missing[@]}"
    } </dev/null >&2
}

# Shows what a command prints only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) && return
    echo "$output" >&2
    return 1
}

# configure FOLDER COMPILER MESON_OPTION...: sets up a build folder, unless it is there and was made
# for this checkout. An empty COMPILER is meson's choice. The caller's CC and flags are meant for
# Seax programs, so they are kept out.
configure() {
    local folder=$1 compiler=$2
    shift 2
    [[ -f $folder/made-for && $(<"$folder/made-for") == "$root $*" ]] && return
    say "building in $folder"
    rm -rf "$folder"
    quietly env -u CC -u CFLAGS -u LDFLAGS ${compiler:+"CC=$compiler"} meson setup "$folder" "$root" "$@" &&
        echo "$root $*" >"$folder/made-for"
}
