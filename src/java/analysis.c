#include "java/analysis.h"

#include "java/facts.h"

#include <string.h>

/* No answer takes javac long; this only keeps a stuck worker from hanging the run. */
#define PATIENCE_SECONDS 600

struct Analysis {
    Compiler *compiler;
    json_t *setup; /* as in the request that opened it */
    char *root;
    gint64 handle;
    GPtrArray *sources;
    Unit **units;
    Facts facts;
    GHashTable *named;   /* name -> Type or NULL */
    GHashTable *members; /* MemberQuery -> GPtrArray */
    GError *failure;
};

typedef struct {
    gint64 type, from, argument, inside;
} MemberQuery;

static guint member_query_hash(gconstpointer data) {
    const MemberQuery *query = data;
    return (guint)(((query->type * 1021 + query->from) * 1021 + query->argument) * 2 + query->inside);
}

static gboolean member_query_equal(gconstpointer one, gconstpointer other) {
    return memcmp(one, other, sizeof(MemberQuery)) == 0;
}

/* Takes `request`. */
static json_t *ask(Analysis *analysis, json_t *request) {
    g_autoptr(json_t) owned = request;
    if (analysis->failure)
        return NULL;
    json_object_set_new(owned, "analysis", json_integer(analysis->handle));
    json_t *answer =
        compiler_ask(analysis->compiler, 0, owned, deadline_in(PATIENCE_SECONDS), &analysis->failure);
    facts_add(&analysis->facts, analysis, answer);
    return answer;
}

static json_t *open_request(const JavacSetup *setup, const char *root, const GPtrArray *sources) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree SourceText *files = g_new(SourceText, sources->len);
    for (guint i = 0; i < sources->len; i++) {
        const Source *source = g_ptr_array_index(sources, i);
        g_ptr_array_add(paths, g_build_filename(root, source->path, NULL));
        files[i] = (SourceText){g_ptr_array_index(paths, i), source->text};
    }
    json_t *request = compiler_request("open", setup, files, sources->len, root);
    /* With this, javac also reads the names of parameters from class files. */
    json_array_append_new(json_object_get(json_object_get(request, "setup"), "options"),
                          json_string("-parameters"));
    return request;
}

static Analysis *open_by(Compiler *compiler, const json_t *request, const char *root, GPtrArray *sources,
                         GError **error) {
    g_autoptr(json_t) answer = compiler_ask(compiler, 0, request, deadline_in(PATIENCE_SECONDS), error);
    if (!answer)
        return NULL;
    Analysis *analysis = g_new0(Analysis, 1);
    analysis->compiler = compiler;
    analysis->setup = json_incref(json_object_get(request, "setup"));
    analysis->root = g_strdup(root);
    analysis->handle = json_get_int(answer, "analysis");
    analysis->sources = g_ptr_array_ref(sources);
    analysis->units = g_new0(Unit *, sources->len);
    facts_init(&analysis->facts);
    analysis->named = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    analysis->members = g_hash_table_new_full(member_query_hash, member_query_equal, g_free,
                                              (GDestroyNotify)g_ptr_array_unref);
    return analysis;
}

Analysis *analysis_open(Compiler *compiler, const JavacSetup *setup, const char *root, GPtrArray *sources,
                        GError **error) {
    g_autoptr(json_t) request = open_request(setup, root, sources);
    return open_by(compiler, request, root, sources, error);
}

Analysis *analysis_open_beside(const Analysis *other, Source *source, GError **error) {
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free);
    g_ptr_array_add(sources, source);
    g_autoptr(json_t) request = open_request(&(JavacSetup){0}, other->root, sources);
    json_object_set(request, "setup", other->setup);
    return open_by(other->compiler, request, other->root, sources, error);
}

void analysis_free(Analysis *analysis) {
    g_clear_error(&analysis->failure);
    json_decref(ask(analysis, json_pack("{ss}", "do", "close")));
    for (guint i = 0; i < analysis->sources->len; i++)
        g_clear_pointer(&analysis->units[i], unit_free);
    g_free((gpointer)analysis->units);
    g_ptr_array_unref(analysis->sources);
    facts_clear(&analysis->facts);
    g_hash_table_unref(analysis->named);
    g_hash_table_unref(analysis->members);
    g_clear_error(&analysis->failure);
    json_decref(analysis->setup);
    g_free(analysis->root);
    g_free(analysis);
}

gboolean analysis_check(const Analysis *analysis, GError **error) {
    if (analysis->failure)
        g_propagate_error(error, g_error_copy(analysis->failure));
    return !analysis->failure;
}

const Unit *analysis_unit(Analysis *analysis, guint index, GError **error) {
    if (!analysis->units[index]) {
        g_autoptr(json_t) answer = ask(analysis, json_pack("{ss si}", "do", "tree", "file", index));
        if (analysis_check(analysis, error))
            analysis->units[index] = unit_new(analysis, g_ptr_array_index(analysis->sources, index),
                                              &analysis->facts, answer, error);
    }
    return analysis->units[index];
}

const Type *analysis_type(Analysis *analysis, const char *name) {
    gpointer type = NULL;
    if (!g_hash_table_lookup_extended(analysis->named, name, NULL, &type)) {
        g_autoptr(json_t) answer = ask(analysis, json_pack("{ss ss}", "do", "type", "name", name));
        type = (gpointer)facts_type(&analysis->facts, json_object_get(answer, "type"));
        g_hash_table_insert(analysis->named, g_strdup(name), type);
    }
    return type;
}

static gboolean is_assignable(const Type *value, const Type *target, gboolean by_target) {
    if (!value || !target)
        return FALSE;
    if (value == target)
        return value->kind != TYPE_VOID;
    if (value->id >= target->accepts->len && target->id >= value->fits->len) {
        GString *row = by_target ? target->accepts : value->fits;
        g_autoptr(json_t) answer =
            ask(value->analysis,
                json_pack("{ss si sb si}", "do", "assignable", "type", by_target ? target->id : value->id,
                          "target", by_target, "start", (int)row->len));
        if (!answer)
            return FALSE;
        g_string_append(row, json_get_string(answer, "row"));
    }
    if (value->id < target->accepts->len)
        return target->accepts->str[value->id] == '1';
    return value->fits->str[target->id] == '1';
}

gboolean type_accepts(const Type *target, const Type *value) {
    return is_assignable(value, target, TRUE);
}

gboolean type_fits(const Type *value, const Type *target) {
    return is_assignable(value, target, FALSE);
}

static const GPtrArray *members(const Type *type, const Type *from, const Type *argument, gboolean inside) {
    Analysis *analysis = from->analysis;
    gboolean has_members =
        type && (type->kind == TYPE_CLASS || type->kind == TYPE_VARIABLE || type->kind == TYPE_COMPOUND);
    MemberQuery query = {has_members ? (gint64)type->id : -1, from->id, argument ? (gint64)argument->id : -1,
                         inside};
    GPtrArray *symbols = g_hash_table_lookup(analysis->members, &query);
    if (symbols)
        return symbols;
    symbols = g_ptr_array_new();
    g_hash_table_insert(analysis->members, g_memdup2(&query, sizeof query), symbols);
    if (!has_members)
        return symbols;
    json_t *request =
        json_pack("{ss si si sb}", "do", "members", "type", type->id, "from", from->id, "inside", inside);
    if (argument)
        json_object_set_new(request, "argument", json_integer(argument->id));
    g_autoptr(json_t) answer = ask(analysis, request);
    const json_t *ids = json_object_get(answer, "members");
    for (size_t i = 0; i < json_array_size(ids); i++)
        g_ptr_array_add(symbols, (gpointer)facts_symbol(&analysis->facts, json_array_get(ids, i)));
    return symbols;
}

const GPtrArray *type_members(const Type *type, const Type *from) {
    return members(type, from, NULL, FALSE);
}

const GPtrArray *type_own_members(const Type *type, const Type *from) {
    return members(type, from, NULL, TRUE);
}

const GPtrArray *type_instances(const Type *type, const Type *from, const Type *argument) {
    return members(type, from, argument, FALSE);
}

const Symbol *type_method(const Type *type, const Type *from, const char *name, guint parameters) {
    const GPtrArray *symbols = type_members(type, from);
    for (guint i = 0; i < symbols->len; i++) {
        const Symbol *symbol = g_ptr_array_index(symbols, i);
        if (symbol->kind == SYMBOL_METHOD && symbol->parameters->len == parameters &&
            g_str_equal(symbol->name, name))
            return symbol;
    }
    return NULL;
}
