// A program that the build runs. It prints the tables that unicode.c includes, from the data of
// utf8proc. That way a Seax program links no Unicode library, and needs no locale to be installed.
#include <stdbool.h>
#include <stdio.h>
#include <utf8proc.h>

enum { CODE_POINTS = 0x110000, SHARP_S = 0xdf };

// The categories from LU to ME are all the letters and all the marks.
static bool is_letter(int32_t code_point) {
    utf8proc_category_t category = utf8proc_category(code_point);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ME;
}

static void print_letters(void) {
    puts("static const Range LETTERS[] = {");
    for (int32_t code_point = 0; code_point < CODE_POINTS; code_point++) {
        if (!is_letter(code_point))
            continue;
        int32_t first = code_point;
        while (is_letter(code_point + 1))
            code_point++;
        printf("    {%#x, %#x},\n", (unsigned)first, (unsigned)code_point);
    }
    puts("};");
}

// utf8proc gives `ß` the capital `ẞ`, but Unicode's simple mapping leaves it as it is.
static int32_t to_upper(int32_t code_point) {
    return code_point == SHARP_S ? code_point : utf8proc_toupper(code_point);
}

static void print_mapping(const char *name, int32_t (*map)(int32_t)) {
    printf("static const Mapping %s[] = {\n", name);
    for (int32_t code_point = 0; code_point < CODE_POINTS; code_point++)
        if (map(code_point) != code_point)
            printf("    {%#x, %#x},\n", (unsigned)code_point, (unsigned)map(code_point));
    puts("};");
}

int main(void) {
    printf("// Unicode %s\n", utf8proc_unicode_version());
    print_letters();
    print_mapping("TO_UPPER", to_upper);
    print_mapping("TO_LOWER", utf8proc_tolower);
    return fflush(stdout) != 0 || ferror(stdout);
}
