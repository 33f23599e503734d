#include "java/type.h"

#include <string.h>

gboolean type_is_primitive(const Type *type) {
    return type && type->kind <= TYPE_DOUBLE;
}

gboolean type_is_reference(const Type *type) {
    return type && type->kind >= TYPE_ARRAY;
}

gboolean type_is_boolean(const Type *type) {
    return type && type->unboxed == TYPE_BOOLEAN;
}

gboolean type_is_numeric(const Type *type) {
    return type && type->unboxed >= TYPE_BYTE && type->unboxed <= TYPE_DOUBLE;
}

gboolean type_is_integral(const Type *type) {
    return type_is_numeric(type) && type->unboxed <= TYPE_LONG;
}

gboolean type_is_class(const Type *type, const char *class_name) {
    return type && g_strcmp0(type->class_name, class_name) == 0;
}

gboolean type_is_meant_as(const Type *value, const Type *target) {
    return value->unboxed != TYPE_CHAR || !type_is_numeric(target) || target->unboxed == TYPE_CHAR;
}

gboolean type_is_denotable(const Type *type) {
    return type && type->kind != TYPE_NULL && type->kind <= TYPE_VARIABLE && !strpbrk(type->name, "#&@") &&
           !strstr(type->name, "<anonymous");
}

const char *type_keyword(TypeKind kind) {
    static const char *const KEYWORDS[] = {"boolean", "byte", "short", "char",
                                           "int",     "long", "float", "double"};
    return KEYWORDS[kind];
}

TypeKind type_promote(TypeKind one, TypeKind other) {
    TypeKind wider = MAX(one, other);
    return MAX(wider, TYPE_INT);
}

gboolean symbol_is_variable(const Symbol *symbol) {
    return symbol && symbol->kind <= SYMBOL_FIELD;
}

gboolean symbol_is_fixed(const Symbol *symbol) {
    return symbol && symbol->kind == SYMBOL_FIELD && (symbol->flags & FLAG_STATIC) &&
           (symbol->flags & FLAG_FINAL);
}

gboolean have_same_parameters(const Symbol *one, const Symbol *other) {
    gboolean is_same = one->parameters->len == other->parameters->len;
    for (guint i = 0; is_same && i < one->parameters->len; i++)
        is_same = one->parameters->pdata[i] == other->parameters->pdata[i];
    return is_same;
}

const Type *symbol_parameter(const Symbol *method, guint index, gboolean spread) {
    guint count = method->parameters->len;
    if (spread && count > 0 && index + 1 >= count) {
        const Type *array = g_ptr_array_index(method->parameters, count - 1);
        return array ? array->element : NULL;
    }
    return index < count ? g_ptr_array_index(method->parameters, index) : NULL;
}

const Type *symbol_sensible_parameter(const Symbol *method, const Type *receiver, guint index,
                                      gboolean spread) {
    const Type *declared = symbol_parameter(method, index, spread);
    gboolean is_look_up = index == 0 && method->kind == SYMBOL_METHOD && !(method->flags & FLAG_STATIC) &&
                          type_is_class(declared, "java.lang.Object") &&
                          !g_str_equal(method->name, "equals") && receiver && receiver->arguments->len > 0 &&
                          g_strcmp0(receiver->package, "java.util") == 0;
    if (!is_look_up)
        return declared;
    guint which = g_str_equal(method->name, "containsValue") ? receiver->arguments->len - 1 : 0;
    const Type *held = g_ptr_array_index(receiver->arguments, which);
    return held && held->kind != TYPE_WILDCARD ? held : declared;
}
