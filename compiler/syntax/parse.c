#include "syntax/parse.h"

#include "syntax/desugar/desugar.h"
#include "syntax/recover.h"

Syntax *parse_tree(Arena *arena, const Source *source, Table *texts) {
    Tokens tokens = read_tokens(arena, source, texts);
    Syntax *file = syntax_node(arena, SYNTAX_FILE, NULL, 0);
    size_t last = tokens.leaves.count - 1;
    for (size_t next = 0; next < last;) {
        Attempt attempt = attempt_declaration(&tokens, next, last, (Gaps){0});
        Syntax *declaration = attempt.parsed.declaration;
        if (declaration)
            next = attempt.end;
        else
            declaration = recover_declaration(&tokens, &next, attempt);
        syntax_append(arena, file, declaration);
    }
    return syntax_append(arena, file, tokens.leaves.items[last]);
}

AstProgram *parse_module(Arena *arena, const Source *source, Table *texts,
                         Diagnostics *diagnostics) {
    return desugar_file(arena, parse_tree(arena, source, texts), texts, diagnostics);
}

AstProgram *parse_program(Arena *arena, const Source *source, Diagnostics *diagnostics) {
    return parse_module(arena, source, &(Table){0}, diagnostics);
}
