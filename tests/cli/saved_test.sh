# Programs and their input, as editors and other systems save them.
# shellcheck shell=bash disable=SC2154

# Writes the file `plain` again in each of the forms.
forms=(plain crlf cr marked little big unended tabbed no-break shebang legacy)
save_in_every_form() {
    sed 's/$/\r/' plain >crlf
    tr '\n' '\r' <plain >cr
    { printf '\xef\xbb\xbf' && cat plain; } >marked
    { printf '\xff\xfe' && iconv -f utf-8 -t utf-16le crlf; } >little
    { printf '\xfe\xff' && iconv -f utf-8 -t utf-16be plain; } >big
    head -c -1 plain >unended
    tr ' ' '\t' <plain >tabbed
    sed $'s/ /\xc2\xa0/g' plain >no-break
    sed '1s|.*|#!/usr/bin/env -S seax run|' crlf >shebang
    LC_ALL=C sed $'s/\xc3\xa9/\xe9/g' plain >legacy
}

test_every_form_is_the_same_program() {
    printf '// café\nproc main() : string =\n  /* é */ "ü" ++ show_int(6 * 7)\n' >plain
    save_in_every_form
    local form
    for form in "${forms[@]}"; do
        prints ü42 seax eval "$form"
    done
}

test_every_form_has_the_same_error_positions() {
    printf '// café\nproc main() : string =\n  /* é */ "ü" ++ x\n' >plain
    save_in_every_form
    local form
    for form in "${forms[@]}"; do
        exits 1 seax check "$form"
        err_has "$form:3:18: error[scope]: "
    done
}

test_a_script_runs_by_its_first_line() {
    printf '#!/usr/bin/env -S seax eval\nproc main(n : int) : int = n + 1\n' >script
    chmod +x script
    prints 42 ./script 41
}

test_a_legacy_byte_and_curly_quotes_are_named() {
    printf 'proc main() : string = "caf\xe9"\n' >legacy
    exits 1 seax check legacy
    err_has "legacy:1:28: error[syntax]: the byte 0xE9 is not valid UTF-8"
    printf 'proc main() : string = \xe2\x80\x9chi\xe2\x80\x9d\n' >curly
    exits 1 seax check curly
    err_has "curly:1:24: error[syntax]: this is a curly quote"
}

# reads BYTES LINES: an executable and `eval` both get those lines from that input.
reads() {
    printf '%b' "$1" >input
    prints "$2" ./lines <input
    prints "$2" seax eval lines.seax <input
}

test_input_gives_the_same_lines_however_it_is_saved() {
    use_built lines
    reads 'é\n\nb\n' '[é][][b]'
    reads 'é\r\n\r\nb\r\n' '[é][][b]'
    reads '\xef\xbb\xbfé\r\n\r\nb' '[é][][b]'
    reads '\xef\xbb\xbf\n' '[]'
    reads '\xef\xbb\xbf' ''
    reads 'a\n\xef\xbb\xbfb\rc' $'[a][\xef\xbb\xbfb\rc]'
    reads '\xff\xfeab' $'[\xff\xfeab]'
}

test_input_in_utf16_is_converted() {
    use_built lines
    reads '\xff\xfea\0\r\0\n\0\x3d\xd8\0\xde' '[a][😀]'
    reads '\xfe\xff\0a\0\n' '[a]'
    reads '\xff\xfe\x3d\xd8a\0b' $'[\xef\xbf\xbda\xef\xbf\xbd]'
}
