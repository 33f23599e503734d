#include "generate/site/static_predicates.h"

const char *const *static_predicates(const Type *type) {
    static const char *const OF_CHARACTERS[] = {"Character.isWhitespace(@)", "Character.isDigit(@)",
                                                "Character.isLetter(@)", "Character.isLetterOrDigit(@)",
                                                NULL};
    static const char *const OF_DOUBLES[] = {"Double.isNaN(@)", "Double.isInfinite(@)", NULL};
    static const char *const OF_FLOATS[] = {"Float.isNaN(@)", "Float.isInfinite(@)", NULL};
    static const char *const OF_MEMBERS[] = {"java.lang.reflect.Modifier.isStatic(@.getModifiers())",
                                             "java.lang.reflect.Modifier.isPublic(@.getModifiers())", NULL};
    if (type_is_class(type, "java.lang.reflect.Field") || type_is_class(type, "java.lang.reflect.Method"))
        return OF_MEMBERS;
    return type->kind == TYPE_CHAR     ? OF_CHARACTERS
           : type->kind == TYPE_DOUBLE ? OF_DOUBLES
           : type->kind == TYPE_FLOAT  ? OF_FLOATS
                                       : NULL;
}
