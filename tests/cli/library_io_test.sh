# std.io, in an executable and under `seax eval`.
# shellcheck shell=bash

files() {
    "${program[@]}" "$@"
}

# has_lines FILE LINES: each way of reading the file gives these lines.
has_lines() {
    prints "$2" files lines "$1" unused
    prints "$2" files input <"$1"
    prints "$2" "${folder[@]}" "$1"
    prints "$2" "${folder[@]}" <(cat "$1")
    exits 0 files by-line "$1" copy
    prints "$2" cat copy
}

reads_text_however_it_is_saved() {
    printf 'é😀\n\nb\rc\n' >plain
    sed 's/$/\r/' plain >crlf
    { printf '\xef\xbb\xbf' && cat crlf; } >marked
    { printf '\xff\xfe' && iconv -f utf-8 -t utf-16le crlf; } >little
    { printf '\xfe\xff' && iconv -f utf-8 -t utf-16be plain; } >big
    local file
    for file in plain crlf marked little big; do
        has_lines $file $'[é😀][][b\rc]'
        exits 0 files text $file copy
        prints $'é😀\n\nb\rc\n|' cat copy
    done
    printf 'caf\xe9\r\r\nb' >latin
    has_lines latin $'[caf\xe9\r][b]'
    : >empty
    has_lines empty ''
}

copies_bytes() {
    printf '\xef\xbb\xbf\0\r\n\xff' >binary
    exits 0 files bytes binary copy
    cmp binary copy
}

reports_what_goes_wrong() {
    prints 'handled absent: No such file or directory' files text absent copy
    prints 'handled .: Is a directory' files text . copy
    prints 'true false false' files exists plain absent
    refuses 1 'error: absent/copy: No such file' files by-line plain absent/copy
    refuses 1 'error: absent: No such file' "${folder[@]}" absent
    refuses 1 'error: /dev/full: No space left' files bytes plain /dev/full
}

knows_its_process() {
    exits 3 files arguments 'a b' '' -c
    out_has '[a b][][-c]'
    prints '' files arguments
    exits 2 files
    err_has 'expected at least 1 argument, got 0'
    printf a >log
    exits 255 files unclosed b log
    prints ab cat log
    local before now
    before=$(date +%s)
    now=$(files clock)
    ((before <= now && now <= $(date +%s)))
}

# Each byte of a short line comes at the edge of some block, and one line is longer than a block.
folds_a_large_file() {
    { seq -f $'%g\r' 500000 && printf '%0200000d\n' 1 && printf '%200000s' '' | tr ' ' '\n'; } >large
    { seq 100000 && printf end; } >>large
    { tr -d '\r' <large | sed 's/.*/[&]/' | tr -d '\n' && echo; } >expected
    local workers
    for workers in 1 3; do
        SEAX_WORKERS=$workers ./fold_lines large 2>chunks | cmp - expected
        prints '2 chunks' cat chunks
    done
}

use_all_of_io() {
    reads_text_however_it_is_saved
    copies_bytes
    reports_what_goes_wrong
    knows_its_process
}

test_library_io_in_an_executable() {
    use_built files
    use_built fold_lines
    program=(./files) folder=(./fold_lines)
    use_all_of_io

    # Pairs of surrogates and CRLFs, some of which straddle two reads.
    seq -f '%g😀' 40000 >long
    { printf '\xff\xfe' && sed 's/$/\r/' long | iconv -f utf-8 -t utf-16le; } >long-little
    has_lines long-little "$(sed 's/.*/[&]/' long | tr -d '\n')"
    has_lines long "$(sed 's/.*/[&]/' long | tr -d '\n')"
    { cat long && printf 'late\r\n'; } >late-crlf
    has_lines late-crlf "$(sed 's/.*/[&]/' long | tr -d '\n')[late]"
    folds_a_large_file
}

test_library_io_under_eval() {
    use files fold_lines
    program=(seax eval files.seax) folder=(seax eval fold_lines.seax)
    use_all_of_io
}
