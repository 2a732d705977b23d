// What the generator must reach. Each is counted where its text is written.
#ifndef SEAX_DIFFERENTIAL_FEATURE_H
#define SEAX_DIFFERENTIAL_FEATURE_H

// The modes come first, in the order of `Mode`.
#define EACH_FEATURE(X)                                                                            \
    X(LIN, "cut at lin")                                                                           \
    X(AFF, "cut at aff")                                                                           \
    X(STRICT, "cut at strict")                                                                     \
    X(UNR, "cut at unr")                                                                           \
    X(DECLARED_LIN, "cut at a declared linear mode")                                               \
    X(DECLARED_AFF, "cut at a declared affine mode")                                               \
    X(SEQUENTIAL_LIN, "cut at a sequential linear mode")                                           \
    X(SEQUENTIAL_UNR, "cut at a sequential unrestricted mode")                                     \
    X(CONCURRENT_CUT, "concurrent cut")                                                            \
    X(SEQUENTIAL_CUT, "sequential cut")                                                            \
    X(BY_NAME_CUT, "by-name cut")                                                                  \
    X(PATTERN_CUT, "cut to a pattern")                                                             \
    X(IDENTITY, "identity")                                                                        \
    X(WEAKENING, "weakening")                                                                      \
    X(CONTRACTION, "contraction")                                                                  \
    X(NAMED_DESTINATION, "named destination")                                                      \
    X(WRITE_UNIT, "write of 1")                                                                    \
    X(WRITE_PAIR, "write of *")                                                                    \
    X(WRITE_SUM, "write of +")                                                                     \
    X(WRITE_DOWN, "write of down")                                                                 \
    X(WRITE_FUNCTION, "write of -o")                                                               \
    X(WRITE_WITH, "write of &")                                                                    \
    X(WRITE_UP, "write of up")                                                                     \
    X(READ_UNIT, "read of 1")                                                                      \
    X(READ_PAIR, "read of *")                                                                      \
    X(READ_SUM, "read of +")                                                                       \
    X(READ_DOWN, "read of down")                                                                   \
    X(READ_FUNCTION, "read of -o")                                                                 \
    X(READ_WITH, "read of &")                                                                      \
    X(READ_UP, "read of up")                                                                       \
    X(ATOMIC_WRITE, "atomic write")                                                                \
    X(VALUE_SEQUENCE, "read by a value sequence")                                                  \
    X(PARALLEL_PAIR, "parallel pair")                                                              \
    X(FUTURE, "future")                                                                            \
    X(TOUCH, "touch")                                                                              \
    X(MONADIC_BIND, "monadic bind")                                                                \
    X(CONJUNCTION, "value at /\\")                                                                 \
    X(IMPLICATION, "function at =>")                                                               \
    X(NESTED_PATTERN, "nested pattern")                                                            \
    X(LITERAL_PATTERN, "literal pattern")                                                          \
    X(CATCH_ALL, "arm that takes a tested value whole")                                            \
    X(SUBSUMPTION, "value used at a larger type")                                                  \
    X(RECURSIVE_SUBTYPE, "subtyping between recursive types")                                      \
    X(MERGED_SUMS, "one sum used at two larger ones")                                              \
    X(WIDE_SUM, "sum with more than four payloads")                                                \
    X(WIDE_TUPLE, "tuple wider than twelve")                                                       \
    X(RECURSIVE_SUM, "value of a recursive sum")                                                   \
    X(RECURSIVE_PAIR, "value of a recursive pair")                                                 \
    X(RECURSIVE_WITH, "value of a recursive &")                                                    \
    X(SECOND_CALL, "second call of a process")                                                     \
    X(FUEL, "recursion on fuel")                                                                   \
    X(STRUCTURAL, "recursion on a value")                                                          \
    X(MUTUAL, "mutual recursion")                                                                  \
    X(FORKED_RECURSION, "recursive call in a concurrent cut")                                      \
    X(LONG_LOOP, "loop longer than a stream's least chunk")                                        \
    X(GENERIC, "call of a generic process")                                                        \
    X(ENDLESS, "unread endless future")                                                            \
    X(ENDLESS_STREAM, "endless stream, read in part")                                              \
    X(UNREAD_FAILURE, "unread future that fails")                                                  \
    X(ABORT, "abort")                                                                              \
    X(FAILING_OPERATION, "operation that may fail")                                                \
    X(TAG_LIKE_INT, "int that looks like a tagged cell")                                           \
    X(FLOAT, "float operation")                                                                    \
    X(STRING, "string operation")                                                                  \
    X(SHORT_CIRCUIT, "&& or ||")                                                                   \
    X(REUSABLE_WRITE, "`fun` written at a `fun` type")                                             \
    X(REUSABLE_CALL, "call at a `fun` type")                                                       \
    X(ARRAY_NEW, "new")                                                                            \
    X(ARRAY_LENGTH, "length")                                                                      \
    X(ARRAY_GET, "get")                                                                            \
    X(ARRAY_SET, "set")                                                                            \
    X(ARRAY_SWAP, "swap")                                                                          \
    X(ARRAY_SPLIT, "split")                                                                        \
    X(ARRAY_FREEZE, "freeze")                                                                      \
    X(ARRAY_FREE, "free")                                                                          \
    X(ARRAY_AT, "size and at")                                                                     \
    X(ARRAY_SLICE, "slice")                                                                        \
    X(ARRAY_LOOP, "loop over an array")                                                            \
    X(FORKED_PIECES, "pieces owned by futures, then joined")                                       \
    X(ARRAY_LIBRARY, "parallel process of std.array")                                              \
    X(STRING_ELEMENTS, "array of strings")                                                         \
    X(TUPLE_ELEMENTS, "array of tuples")                                                           \
    X(SUM_ELEMENTS, "array of sums")                                                               \
    X(CLOSURE_ELEMENTS, "array of continuations")                                                  \
    X(FUTURE_ELEMENTS, "array of futures")                                                         \
    X(ARRAY_IN_DATA, "array inside another type")                                                  \
    X(ARRAY_IN_CLOSURE, "linear array held by a continuation")                                     \
    X(ARRAY_IN_RESULT, "array in the result")                                                      \
    X(BAD_LENGTH, "length that may be negative")                                                   \
    X(BAD_INDEX, "index that may be out of range")                                                 \
    X(BAD_SPLIT, "split that may fail")                                                            \
    X(BAD_JOIN, "join that may fail")                                                              \
    X(BAD_SLICE, "slice that may fail")                                                            \
    X(RECORD_WRITE, "record")                                                                      \
    X(RECORD_PATTERN, "record pattern")                                                            \
    X(RECORD_FIELDS, "record read field by field")                                                 \
    X(RECORD_UPDATE, "update of a record")                                                         \
    X(GENERIC_RECORD, "generic record type")                                                       \
    X(LIST_NOTATION, "list in brackets or with ::")                                                \
    X(LIST_PATTERN, "list pattern")                                                                \
    X(ALTERNATIVES, "alternatives in a pattern")                                                   \
    X(GUARD, "guard")                                                                              \
    X(NAMED_WHOLE, "name for a whole pattern")                                                     \
    X(PARAMETER_PATTERN, "pattern in a parameter")                                                 \
    X(CHARACTER, "character literal")                                                              \
    X(TEXT, "data put in text")                                                                    \
    X(COMPARISON, "comparison of data")                                                            \
    X(DEBUG, "debug")                                                                              \
    X(LOCAL_PROCESS, "local process")                                                              \
    X(RANGE_LOOP, "`for` over a range")                                                            \
    X(LIST_LOOP, "`for` over a list")                                                              \
    X(INDEXED_LOOP, "`for` over an array or a string")                                             \
    X(INDEXING, "a[i]")                                                                            \
    X(OVERLOAD, "ambiguous import")                                                                \
    X(TRY, "`?`")                                                                                  \
    X(SCRATCH, "scratch")                                                                          \
    X(CHECKED_STORE, "a[i] := v, with a known result")                                             \
    X(CHECKED_EXIT, "`?`, with a known result")                                                    \
    X(CHECKED_MATCH, "alternatives and guards, with a known result")                               \
    X(CHECKED_FIELD, "record, with a known result")                                                \
    X(PACKABLE_FIELDS, "node with several flags and labels")                                       \
    X(CONSTANT_DATA, "constant tree or string")                                                    \
    X(INSPECTION, "data that is only inspected")                                                   \
    X(UPDATE, "data that is updated")                                                              \
    X(USED_AGAIN, "data that is used again")                                                       \
    X(NEVER_USED, "data that is never used")                                                       \
    X(UNEVEN_BRANCHES, "branches that each choose what to use")                                    \
    X(PASSED_TWICE, "one value passed twice")                                                      \
    X(ESCAPING_PART, "part that escapes from its whole")                                           \
    X(WHOLE_AND_PARTS, "whole in scope beside its parts")                                          \
    X(REBUILT_UNCHANGED, "node rebuilt unchanged")                                                 \
    X(OLD_VERSIONS, "loop that keeps old versions")                                                \
    X(BACKTRACKING, "block that is only lent to a recursion")                                      \
    X(RANDOM_PROCESS, "process that shares at random")                                             \
    X(LENT, "data shared with the writer of a cut")                                                \
    X(MOVED, "data moved into the writer of a cut")                                                \
    X(SEVERAL_READERS, "future of data with several readers")                                      \
    X(NO_READER, "future of data with no reader")                                                  \
    X(OUTLIVED_LENDER, "future that outlives its lender")                                          \
    X(FAILURE_WITH_DATA, "future that fails while it holds data")                                  \
    X(CAPTURE, "closure that captures data")                                                       \
    X(CLOSURE_CALL, "call of such a closure")                                                      \
    X(APPEND, "string that is appended to")                                                        \
    X(STRING_SLICE, "slice of a string")                                                           \
    X(DATA_IN_ARRAY, "data put in an array")                                                       \
    X(THAW, "thaw")                                                                                \
    X(ARRAY_MAP, "map of a frozen array")                                                          \
    X(LIST_LIBRARY, "process of std.list")                                                         \
    X(MAP_LIBRARY, "process of std.map")                                                           \
    X(IO_IN_READ_FUTURE, "io in a future that is read")                                            \
    X(IO_IN_UNREAD_FUTURE, "io in an unread future")                                               \
    X(IO_BY_NAME, "io in a by-name cut")                                                           \
    X(IO_IN_DATA, "io in data")                                                                    \
    X(IO_IN_CLOSURE, "io in a closure")                                                            \
    X(IO_OUTLIVES_FAILURE, "io in a future whose maker fails")                                     \
    X(EXIT, "exit")                                                                                \
    X(PRINT, "print")                                                                              \
    X(READ_LINE, "read_line")

typedef enum {
#define FEATURE_CONSTANT(name, description) FEATURE_##name,
    EACH_FEATURE(FEATURE_CONSTANT)
#undef FEATURE_CONSTANT
} Feature;

enum { FEATURE_COUNT = FEATURE_READ_LINE + 1 };

#endif
