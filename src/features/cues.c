#include "features/cues.h"

#define MOST_DIGITS 12

typedef struct {
    const char *name;
    gboolean is_amount;
} Description;

static const Description OF_NAME[NAME_CUE_COUNT] = {
    {"kind", FALSE},          {"type", FALSE},      {"before", FALSE},       {"within", FALSE},
    {"after", FALSE},         {"control", FALSE},   {"habits", FALSE},       {"in-method", TRUE},
    {"in-file", TRUE},        {"in-project", TRUE}, {"tokens-before", TRUE}, {"like-method", TRUE},
    {"like-statement", TRUE}, {"phrase", TRUE},
};

static const Description OF_EDIT[CUE_VARIABLE] = {
    {"around", FALSE},
    {"next", FALSE},
    {"body-end", FALSE},
    {"first-call", FALSE},
    {"method-size", TRUE},
    {"statement-surprise", TRUE},
    {"node", FALSE},
    {"parent", FALSE},
    {"operator", FALSE},
    {"side", FALSE},
    {"old-type", FALSE},
    {"new-type", FALSE},
    {"letter-before", FALSE},
    {"letter-after", FALSE},
    {"affixes", FALSE},
    {"names", TRUE},
    {"match-left", TRUE},
    {"match-right", TRUE},
    {"match-both", TRUE},
    {"old-match", TRUE},
    {"copies", TRUE},
    {"file-surprise", TRUE},
    {"file-peak", TRUE},
    {"file-gain", TRUE},
    {"project-surprise", TRUE},
    {"project-peak", TRUE},
    {"project-gain", TRUE},
    {"old-peak", TRUE},
};

static const Description *describe(Cue cue) {
    return cue < CUE_VARIABLE ? &OF_EDIT[cue] : &OF_NAME[(cue - CUE_VARIABLE) % NAME_CUE_COUNT];
}

char *cue_name(Cue cue) {
    return g_strconcat(cue >= CUE_CALL       ? "call."
                       : cue >= CUE_VARIABLE ? "variable."
                                             : "",
                       describe(cue)->name, NULL);
}

gboolean cue_is_amount(Cue cue) {
    return describe(cue)->is_amount;
}

guint8 cue_of_count(guint count) {
    return count ? MIN(g_bit_storage(count), MOST_DIGITS) : 0;
}

enum {
    OF_UNKNOWN,
    OF_BOOLEAN,
    OF_BYTE_OR_SHORT,
    OF_CHAR,
    OF_INT,
    OF_LONG,
    OF_FRACTION,
    OF_VOID,
    OF_NULL,
    OF_ARRAY,
    OF_ANY_OBJECT,
    OF_BOX,
    OF_STRING,
    OF_ENUM,
    OF_JAVA_UTIL,
    OF_JDK,
    OF_PROJECT,
};

guint8 cue_of_type(const Type *type) {
    static const guint8 OF_KIND[] = {
        [TYPE_BOOLEAN] = OF_BOOLEAN,
        [TYPE_BYTE] = OF_BYTE_OR_SHORT,
        [TYPE_SHORT] = OF_BYTE_OR_SHORT,
        [TYPE_CHAR] = OF_CHAR,
        [TYPE_INT] = OF_INT,
        [TYPE_LONG] = OF_LONG,
        [TYPE_FLOAT] = OF_FRACTION,
        [TYPE_DOUBLE] = OF_FRACTION,
        [TYPE_VOID] = OF_VOID,
        [TYPE_NULL] = OF_NULL,
        [TYPE_ARRAY] = OF_ARRAY,
        [TYPE_VARIABLE] = OF_ANY_OBJECT,
        [TYPE_WILDCARD] = OF_ANY_OBJECT,
        [TYPE_COMPOUND] = OF_ANY_OBJECT,
        [TYPE_UNKNOWN] = OF_UNKNOWN,
    };
    if (!type || type->kind != TYPE_CLASS)
        return type ? OF_KIND[type->kind] : OF_UNKNOWN;
    const char *package = type->package ? type->package : "";
    return type->unboxed != TYPE_CLASS               ? OF_BOX
           : type_is_class(type, "java.lang.String") ? OF_STRING
           : type_is_class(type, "java.lang.Object") ? OF_ANY_OBJECT
           : type->flags & FLAG_ENUM                 ? OF_ENUM
           : g_str_equal(package, "java.util")       ? OF_JAVA_UTIL
           : g_str_has_prefix(package, "java.")      ? OF_JDK
                                                     : OF_PROJECT;
}

guint8 cue_of_lexeme(const char *lexeme, gboolean is_called) {
    int letter = lexeme[0] == '{' || lexeme[0] == '}' ? lexeme[0] : abstract_letter(lexeme, is_called);
    return g_ascii_isgraph(letter) ? letter - FIRST_LETTER : 0;
}
