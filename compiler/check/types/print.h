// Prints types in the syntax of Seax. Messages and `seax emit-core` share the layout, such as where
// parentheses and modes go, and each supplies a style for the rest.
#ifndef SEAX_CHECK_TYPES_PRINT_H
#define SEAX_CHECK_TYPES_PRINT_H

#include "check/types/type.h"
#include "support/text.h"

typedef struct TypePrinter TypePrinter;

typedef struct {
    // Once the text is longer than this, `...` stands for the parts that are left.
    size_t most_bytes;

    // Whether to use the short forms: `fun(A) -> B` for its `up`, and `'l` for `'l : 1`.
    bool short_forms;

    // Each adds a name to the text.
    void (*add_mode)(const TypePrinter *printer, const Mode *mode);
    void (*add_generic)(const TypePrinter *printer, const Generic *generic);
    void (*add_label)(const TypePrinter *printer, const char *label);
    void (*add_builtin)(const TypePrinter *printer, const char *name);
    void (*add_definition)(const TypePrinter *printer, const TypeDefinition *definition);

    // Whether the type's mode goes without saying, wherever the type stands.
    bool (*mode_is_evident)(const TypePrinter *printer, const Type *type);

    // May be NULL. Returns a name to print in place of the type, or NULL to print it in full.
    const char *(*abbreviate)(const TypePrinter *printer, const Type *type);
} TypeStyle;

struct TypePrinter {
    Text *text;
    const TypeStyle *style;
    void *context; // for the style's functions
};

// Adds the type, and then its mode unless that is evident or is `implied`, which may be NULL.
void type_print(const TypePrinter *printer, const Type *type, const Mode *implied);

// Adds the type without its mode, and without abbreviating it as a whole.
void type_print_shape(const TypePrinter *printer, const Type *type);

// `[int, @lin]` and `[A, @m : aff]`. Both add nothing for an empty list.
void type_print_arguments(const TypePrinter *printer, const Argument *arguments, size_t count);
void type_print_generics(const TypePrinter *printer, Generics generics);

#endif
