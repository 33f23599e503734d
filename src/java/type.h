/* Types and symbols as javac reported them. An Analysis owns them, and makes each only once, so they compare
 * by address. Their names are interned strings. */
#pragma once

#include <glib.h>

typedef struct Analysis Analysis;

/* The numeric kinds stand in the order of widening (JLS 5.1.2). */
typedef enum {
    TYPE_BOOLEAN,
    TYPE_BYTE,
    TYPE_SHORT,
    TYPE_CHAR,
    TYPE_INT,
    TYPE_LONG,
    TYPE_FLOAT,
    TYPE_DOUBLE,
    TYPE_VOID,
    TYPE_NULL,
    TYPE_ARRAY,
    TYPE_CLASS,
    TYPE_VARIABLE,
    TYPE_WILDCARD,
    TYPE_COMPOUND, /* an intersection or a union */
    TYPE_UNKNOWN,  /* its class is missing */
} TypeKind;

typedef enum {
    FLAG_STATIC = 1 << 0,
    FLAG_FINAL = 1 << 1,
    FLAG_PRIVATE = 1 << 2,
    FLAG_ABSTRACT = 1 << 3,
    FLAG_VARARGS = 1 << 4,
    FLAG_GENERIC = 1 << 5,
    FLAG_CONSTANT = 1 << 6,
    FLAG_ENUM = 1 << 7,
} Flag;

typedef struct Type Type;
struct Type {
    Analysis *analysis;
    guint id;
    TypeKind kind;
    TypeKind unboxed; /* the primitive kind of a box; otherwise `kind` */
    guint flags;
    const char *name;       /* qualified, with type arguments */
    const char *class_name; /* canonical; NULL unless a top-level or member class */
    const char *package;
    const Type *element;  /* of an array; the upper bound of a wildcard */
    GPtrArray *arguments; /* of Type */
    GString *accepts;     /* analysis.c's cache of javac's answers, by type id */
    GString *fits;
};

typedef enum {
    SYMBOL_LOCAL,
    SYMBOL_PARAMETER,
    SYMBOL_FIELD,
    SYMBOL_METHOD,
    SYMBOL_CONSTRUCTOR,
} SymbolKind;

typedef struct {
    SymbolKind kind;
    const char *name;
    guint flags;
    const Type *type;           /* of a variable, or of a method's result; may be NULL */
    const Type *owner;          /* the class that declares a member */
    GPtrArray *parameters;      /* of Type */
    GPtrArray *parameter_names; /* of strings; "arg0" and so on where the class file has none */
    GPtrArray *thrown;          /* of Type */
} Symbol;

/* All of these take NULL, for an expression whose type is not known. */
gboolean type_is_primitive(const Type *type);
gboolean type_is_reference(const Type *type);
gboolean type_is_boolean(const Type *type); /* these three look through boxes */
gboolean type_is_numeric(const Type *type);
gboolean type_is_integral(const Type *type);
gboolean type_is_class(const Type *type, const char *class_name);

/* FALSE for the conversion that Java allows and hardly anyone means: from a character to a number. */
gboolean type_is_meant_as(const Type *value, const Type *target);

/* Whether `name` can be written in a cast. */
gboolean type_is_denotable(const Type *type);

/* The keyword of a primitive kind. */
const char *type_keyword(TypeKind kind);

/* The kind in which arithmetic on the two is done (JLS 5.6). */
TypeKind type_promote(TypeKind one, TypeKind other);

gboolean symbol_is_variable(const Symbol *symbol);

/* A static final field. Takes NULL. */
gboolean symbol_is_fixed(const Symbol *symbol);

gboolean have_same_parameters(const Symbol *one, const Symbol *other);

/* The type that a method wants as argument `index`, given in the variable-arity form if `spread`. */
const Type *symbol_parameter(const Symbol *method, guint index, gboolean spread);

/* The same, but where a collection's look-up takes any Object, the type of what `receiver` holds. */
const Type *symbol_sensible_parameter(const Symbol *method, const Type *receiver, guint index,
                                      gboolean spread);
