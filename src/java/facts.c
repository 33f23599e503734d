#include "java/facts.h"

static const char *const TYPE_KINDS[] = {
    "BOOLEAN", "BYTE", "SHORT", "CHAR",  "INT",      "LONG",    "FLOAT",
    "DOUBLE",  "VOID", "NULL",  "ARRAY", "DECLARED", "TYPEVAR", "WILDCARD",
};

static const char *const BOXES[] = {
    "java.lang.Boolean", "java.lang.Byte", "java.lang.Short", "java.lang.Character",
    "java.lang.Integer", "java.lang.Long", "java.lang.Float", "java.lang.Double",
};

static const struct {
    const char *name;
    Flag flag;
} FLAGS[] = {{"static", FLAG_STATIC},     {"final", FLAG_FINAL},     {"private", FLAG_PRIVATE},
             {"abstract", FLAG_ABSTRACT}, {"varargs", FLAG_VARARGS}, {"generic", FLAG_GENERIC},
             {"constant", FLAG_CONSTANT}, {"enum", FLAG_ENUM}};

static void type_free(gpointer data) {
    Type *type = data;
    g_ptr_array_unref(type->arguments);
    g_string_free(type->accepts, TRUE);
    g_string_free(type->fits, TRUE);
    g_free(type);
}

static void symbol_free(gpointer data) {
    Symbol *symbol = data;
    g_ptr_array_unref(symbol->parameters);
    g_ptr_array_unref(symbol->parameter_names);
    g_ptr_array_unref(symbol->thrown);
    g_free(symbol);
}

void facts_init(Facts *facts) {
    facts->types = g_ptr_array_new_with_free_func(type_free);
    facts->symbols = g_ptr_array_new_with_free_func(symbol_free);
}

void facts_clear(Facts *facts) {
    g_ptr_array_unref(facts->types);
    g_ptr_array_unref(facts->symbols);
}

static gpointer entry(const GPtrArray *table, const json_t *id) {
    json_int_t index = json_is_integer(id) ? json_integer_value(id) : -1;
    return index >= 0 && index < table->len ? g_ptr_array_index(table, index) : NULL;
}

const Type *facts_type(const Facts *facts, const json_t *id) {
    return entry(facts->types, id);
}

const Symbol *facts_symbol(const Facts *facts, const json_t *id) {
    return entry(facts->symbols, id);
}

static GPtrArray *read_types(const Facts *facts, const json_t *ids) {
    GPtrArray *types = g_ptr_array_sized_new(json_array_size(ids));
    for (size_t i = 0; i < json_array_size(ids); i++)
        g_ptr_array_add(types, entry(facts->types, json_array_get(ids, i)));
    return types;
}

static guint read_flags(const json_t *description) {
    const json_t *names = json_object_get(description, "flags");
    guint flags = 0;
    for (size_t i = 0; i < json_array_size(names); i++)
        for (gsize known = 0; known < G_N_ELEMENTS(FLAGS); known++)
            if (g_strcmp0(json_string_value(json_array_get(names, i)), FLAGS[known].name) == 0)
                flags |= FLAGS[known].flag;
    return flags;
}

static TypeKind read_type_kind(const char *name) {
    for (guint kind = 0; kind < G_N_ELEMENTS(TYPE_KINDS); kind++)
        if (g_strcmp0(name, TYPE_KINDS[kind]) == 0)
            return kind;
    return g_strcmp0(name, "ERROR") == 0 ? TYPE_UNKNOWN : TYPE_COMPOUND;
}

static void read_type(const Facts *facts, Type *type, const json_t *description) {
    type->kind = type->unboxed = read_type_kind(json_get_string(description, "kind"));
    type->name = g_intern_string(json_get_string(description, "name"));
    type->class_name = g_intern_string(json_get_string(description, "class"));
    type->package = g_intern_string(json_get_string(description, "package"));
    type->flags = read_flags(description);
    type->element = facts_type(facts, json_object_get(description, "element"));
    type->arguments = read_types(facts, json_object_get(description, "arguments"));
    type->accepts = g_string_new(NULL);
    type->fits = g_string_new(NULL);
    for (guint kind = 0; kind < G_N_ELEMENTS(BOXES); kind++)
        if (type_is_class(type, BOXES[kind]))
            type->unboxed = kind;
}

static SymbolKind read_symbol_kind(const char *name) {
    if (g_strcmp0(name, "METHOD") == 0)
        return SYMBOL_METHOD;
    if (g_strcmp0(name, "CONSTRUCTOR") == 0)
        return SYMBOL_CONSTRUCTOR;
    if (g_strcmp0(name, "FIELD") == 0 || g_strcmp0(name, "ENUM_CONSTANT") == 0)
        return SYMBOL_FIELD;
    return g_strcmp0(name, "PARAMETER") == 0 ? SYMBOL_PARAMETER : SYMBOL_LOCAL;
}

static Symbol *read_symbol(const Facts *facts, const json_t *description) {
    Symbol *symbol = g_new0(Symbol, 1);
    symbol->kind = read_symbol_kind(json_get_string(description, "kind"));
    symbol->name = g_intern_string(json_get_string(description, "name"));
    symbol->flags = read_flags(description);
    symbol->type = facts_type(facts, json_object_get(description, "type"));
    symbol->owner = facts_type(facts, json_object_get(description, "owner"));
    symbol->parameters = read_types(facts, json_object_get(description, "parameters"));
    symbol->thrown = read_types(facts, json_object_get(description, "thrown"));
    const json_t *names = json_object_get(description, "parameter_names");
    symbol->parameter_names = g_ptr_array_sized_new(json_array_size(names));
    for (size_t i = 0; i < json_array_size(names); i++)
        g_ptr_array_add(symbol->parameter_names,
                        (gpointer)g_intern_string(json_string_value(json_array_get(names, i))));
    return symbol;
}

void facts_add(Facts *facts, Analysis *analysis, const json_t *answer) {
    const json_t *types = json_object_get(answer, "types");
    guint first = facts->types->len;
    /* A type may refer to one that comes after it. */
    for (size_t i = 0; i < json_array_size(types); i++) {
        Type *type = g_new0(Type, 1);
        type->analysis = analysis;
        type->id = facts->types->len;
        g_ptr_array_add(facts->types, type);
    }
    for (size_t i = 0; i < json_array_size(types); i++)
        read_type(facts, g_ptr_array_index(facts->types, first + i), json_array_get(types, i));
    const json_t *symbols = json_object_get(answer, "symbols");
    for (size_t i = 0; i < json_array_size(symbols); i++)
        g_ptr_array_add(facts->symbols, read_symbol(facts, json_array_get(symbols, i)));
}
