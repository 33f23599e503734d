#include "generate/site/emptiness.h"

static void add_each(const char *const *patterns, const char *value, const char *size,
                     GPtrArray *conditions) {
    for (; *patterns; patterns++) {
        GString *text = g_string_new(*patterns);
        g_string_replace(text, "#", size, 0);
        g_string_replace(text, "@", value, 0);
        g_ptr_array_add(conditions, g_string_free(text, FALSE));
    }
}

void emptiness_add_tests(const Expression *value, const Type *from, GPtrArray *conditions) {
    static const char *const OF_NUMBER[] = {"@ == 0", "@ != 0", "@ < 0", "@ > 0", "@ <= 0", "@ >= 0", NULL};
    static const char *const BY_ASKING[] = {"@.isEmpty()", "!@.isEmpty()", "@ == null || @.isEmpty()",
                                            "@ != null && !@.isEmpty()", NULL};
    static const char *const BY_SIZE[] = {"@.# == 0", "@.# > 0", "@ == null || @.# == 0",
                                          "@ != null && @.# > 0", NULL};
    const Type *type = value->type;
    if (type_is_numeric(type)) {
        if (type->unboxed != TYPE_CHAR)
            add_each(OF_NUMBER, value->text, "", conditions);
    } else if (type->kind == TYPE_ARRAY) {
        add_each(BY_SIZE, value->text, "length", conditions);
    } else if (type_is_reference(type)) {
        if (type_method(type, from, "isEmpty", 0))
            add_each(BY_ASKING, value->text, "", conditions);
        const Symbol *length = type_method(type, from, "length", 0);
        const Symbol *size = length ? length : type_method(type, from, "size", 0);
        if (size && type_is_integral(size->type) && size->thrown->len == 0)
            add_each(BY_SIZE, value->text, length ? "length()" : "size()", conditions);
    }
}
