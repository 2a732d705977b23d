# shellcheck shell=bash
# Describes the hardware and the tools, for the foot of the report.
: "${seax:?}"

# version_of NAME COMMAND...: says nothing if the command is not installed.
version_of() {
    local name=$1 version
    shift
    version=$("$@" 2>/dev/null | grep -Eo -m1 '[0-9]+(\.[0-9]+)+' | sed -n 1p) || return 0
    echo "$name $version"
}

describe_machine() {
    local processor memory tools
    processor=$(lscpu | sed -n 's/^Model name: *//p')
    memory=$(awk '/^MemTotal/ { printf "%.0f", $2 / 1024 / 1024 }' /proc/meminfo)
    tools=$(
        version_of Seax "$seax" --version
        version_of gcc gcc -dumpfullversion
        version_of clang clang --version
        version_of Rust rustc --version
        version_of rayon compgen -G "${debian_crates:?}/rayon-1.*"
        version_of GHC ghc --version
        version_of OCaml ocamlopt -version
        version_of Go go version
    )
    echo "Measured on $(date +%F): $processor, $(nproc) cores, $memory GB, $(uname -sm)."
    echo "Tools: ${tools//$'\n'/, }."
    echo "The flags of gcc, for the C workloads and for Seax's C: \`${c_flags:?}\`."
}
