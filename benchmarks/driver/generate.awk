# Writes a Seax program of about `lines` lines from the module given as input, with each `$`
# replaced by the number of the copy. The modules call each other as a tree that starts at main.

{ module[NR] = $0 }

function print_module(number, count,    i, line, child) {
    for (i = 1; i <= NR; i++) {
        line = module[i]
        gsub(/\$/, number, line)
        print line
    }
    printf "proc run%d(n : int) : int = own <- work%d(n); own", number, number
    for (child = 2 * number; child <= 2 * number + 1 && child <= count; child++)
        printf " + run%d(n)", child
    print ""
}

END {
    count = int((lines + NR) / (NR + 1))
    for (number = 1; number <= count; number++)
        print_module(number, count)
    print "proc main(n : int) : int = run1(n)"
}
