# shellcheck shell=bash
# Reads workloads.txt, columns.txt and settings.txt, from the folder $benchmarks.
: "${benchmarks:?}"

# names TABLE
names() {
    awk '/^[^#]/ { print $1 }' "$benchmarks/$1.txt"
}

# field TABLE NAME POSITION
field() {
    awk -v name="$2" -v position="$3" '$1 == name { print $position }' "$benchmarks/$1.txt"
}

# arguments_of WORKLOAD SIZE, where SIZE is full or small
arguments_of() {
    if [[ $2 == full ]]; then field workloads "$1" 4; else field workloads "$1" 6; fi | tr , ' '
}

# answer_of WORKLOAD SIZE
answer_of() {
    if [[ $2 == full ]]; then field workloads "$1" 5; else field workloads "$1" 7; fi
}

# build_of COLUMN
build_of() {
    field columns "$1" 2
}

# setting_of COLUMN WORKLOAD
setting_of() {
    awk -v column="$1" -v workload="$2" '
        $1 == column && ($2 == "*" || $2 == workload) { setting = substr($0, index($0, $3)) }
        END { print setting }' "$benchmarks/settings.txt"
}
