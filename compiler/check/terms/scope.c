// A scoped symbol table: a hash table gives the innermost binding of each name, and a stack of the
// bindings lets a scope be left by undoing them.
#include "check/terms/scope.h"

static void **slot_of(Scope *scope, const char *name) {
    return table_slot(scope->arena, &scope->innermost, &name, sizeof name);
}

Binding *scope_bind(Scope *scope, Binding binding) {
    void **slot = slot_of(scope, binding.name);
    binding.shadowed = *slot;
    *slot = arena_copy(scope->arena, &binding, sizeof binding);
    VEC_PUSH(scope->arena, scope->stack, *slot);
    return *slot;
}

const Binding *scope_find(const Scope *scope, const char *name) {
    return table_get(&scope->innermost, &name, sizeof name);
}

size_t scope_mark(const Scope *scope) {
    return scope->stack.count;
}

void scope_restore(Scope *scope, size_t mark) {
    while (scope->stack.count > mark) {
        Binding *binding = scope->stack.items[--scope->stack.count];
        *slot_of(scope, binding->name) = binding->shadowed;
    }
}
