#include "generate/old_version/likeness.h"

#include "java/token.h"

#include <string.h>

GArray *bag_new(void) {
    return g_array_new(FALSE, FALSE, sizeof(guint64));
}

void bag_add(GArray *bag, const char *text) {
    for (Token token = {0}; token_next(text, token.end, &token);) {
        if (token.kind == TOKEN_PUNCTUATOR && strchr("(){}[].,;", text[token.start]))
            continue;
        guint64 hash = token_hash(text, &token);
        guint place = bag->len;
        while (place > 0 && g_array_index(bag, guint64, place - 1) > hash)
            place--;
        g_array_insert_val(bag, place, hash);
    }
}

double bag_likeness(const GArray *one, const GArray *other) {
    guint shared = 0;
    for (guint i = 0, k = 0; i < one->len && k < other->len;) {
        guint64 a = g_array_index(one, guint64, i);
        guint64 b = g_array_index(other, guint64, k);
        shared += a == b;
        i += a <= b;
        k += b <= a;
    }
    return 2.0 * shared / MAX(one->len + other->len, 1);
}

double text_likeness(const char *one, const char *other) {
    g_autoptr(GArray) a = bag_new();
    g_autoptr(GArray) b = bag_new();
    bag_add(a, one);
    bag_add(b, other);
    return bag_likeness(a, b);
}
