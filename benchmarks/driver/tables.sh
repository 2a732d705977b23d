# shellcheck shell=bash
# Reads the tables in the folder $benchmarks: workloads.txt, columns.txt, settings.txt and the like.
#
# With a baseline, each column of Seax has a twin that the other compiler builds. The twin's column
# and build have the same names with `old-` before them, and are in no table.
: "${benchmarks:?}"

# rows TABLE: its lines, without comments.
rows() {
    grep '^[^#]' "$benchmarks/$1.txt"
}

# names TABLE
names() {
    awk '/^[^#]/ { print $1 }' "$benchmarks/$1.txt"
}

# field TABLE NAME POSITION
field() {
    awk -v name="${2#old-}" -v position="$3" '$1 == name { print $position }' "$benchmarks/$1.txt"
}

# arguments_of WORKLOAD SIZE, where SIZE is full or small
arguments_of() {
    if [[ $2 == full ]]; then field workloads "$1" 3; else field workloads "$1" 5; fi | tr , ' '
}

# answer_of WORKLOAD SIZE
answer_of() {
    if [[ $2 == full ]]; then field workloads "$1" 4; else field workloads "$1" 6; fi
}

# is_among WORKLOAD CHOICE, where CHOICE is * or a list of names and groups, separated by commas.
is_among() {
    local group
    [[ $2 != "*" && ,$2, != *",$1,"* ]] || return 0
    group=$(field workloads "$1" 2)
    [[ -n $group && ,$2, == *",$group,"* ]]
}

# build_of COLUMN WORKLOAD. Rust with a cutoff is the same program as Rust without, unless the
# workload has a source file for it.
build_of() {
    if [[ $1 == rust-cutoff && -f $benchmarks/$2/$2.cutoff.rs ]]; then
        echo rust-cutoff
    elif [[ $1 == old-* ]]; then
        echo "old-$(field columns "$1" 2)"
    else
        field columns "$1" 2
    fi
}

# source_of BUILD WORKLOAD
source_of() {
    local extension
    case ${1#old-} in
    c | c-twice | c-native) extension=c ;;
    go) extension=go ;;
    seax-released) extension=released.seax ;;
    seax*) extension=seax ;;
    rust) extension=rs ;;
    rust-cutoff) extension=cutoff.rs ;;
    ghc) extension=hs ;;
    ocaml) extension=ml ;;
    esac
    echo "$benchmarks/$2/$2.$extension"
}

# has_program COLUMN WORKLOAD
has_program() {
    local source
    source=$(source_of "$(build_of "$1" "$2")" "$2")
    [[ -f $source ]] && is_among "$2" "$(field columns "$1" 4)" || return 1
    case ${1#old-} in
    rust-cutoff) [[ $source == *.cutoff.rs ]] || grep -q cut_off "$source" ;;
    ghc-cutoff) grep -q forkDepth "$source" ;;
    seax-default) grep -qx 'default lin' "$source" ;;
    esac
}

# owner_of COLUMN WORKLOAD: the workload whose folder holds the program. It is another one if the
# source is a symbolic link, and then the two share their tuned settings.
owner_of() {
    basename "$(dirname "$(realpath "$(source_of "$(build_of "$1" "$2")" "$2")")")"
}

# settings_of COLUMN WORKLOAD: prints one NAME=VALUE a line. A later line overrides an earlier one.
settings_of() {
    local column chosen setting owner
    while read -r column chosen setting; do
        if [[ $column == "${1#old-}" ]] && is_among "$2" "$chosen"; then echo "$setting"; fi
    done < <(rows settings)
    owner=$(owner_of "$1" "$2")
    while read -r column chosen _ setting; do
        if [[ $column == "$1" && $chosen == "$owner" ]]; then echo "$setting"; fi
    done < <(rows tuned)
}
