#include "features/cue_reader.h"

#include "features/fluency.h"
#include "features/name_cues.h"

/* Beyond every NodeKind. */
enum {
    AROUND_ELSE = 60,
    AROUND_FINALLY,
};

enum {
    SIDE_NONE,
    SIDE_BEFORE,
    SIDE_AFTER,
    SIDE_NAME,
};

/* No method has this letter. */
#define CALL_LOGS 1

struct CueReader {
    Cues of_statement;
    Fluency fluency;
    NameCues *names;
};

static guint8 statement_cue(const Node *statement) {
    return !statement                                     ? 0
           : statement->kind == NODE_EXPRESSION_STATEMENT ? statement[1].kind
                                                          : statement->kind;
}

static guint8 first_call_cue(const Node *statement) {
    static const char *const LOGGING[] = {"debug", "info",    "warn",           "error", "trace",
                                          "log",   "println", "isDebugEnabled", NULL};
    g_autoptr(GPtrArray) nodes = node_own_nodes(statement);
    for (guint i = 0; i < nodes->len; i++) {
        const Node *node = nodes->pdata[i];
        if (node->kind == NODE_CALL && node->symbol)
            return g_strv_contains(LOGGING, node->symbol->name) ? CALL_LOGS
                                                                : cue_of_lexeme(node->symbol->name, TRUE);
    }
    return 0;
}

CueReader *cue_reader_new(const Node *statement, ProjectNgrams *project) {
    CueReader *reader = g_new0(CueReader, 1);
    const Unit *unit = statement->unit;
    const Node *body = node_child(statement, statement->kind == NODE_IF ? ROLE_THEN : ROLE_BODY);
    const Node *part = statement->parent->kind == NODE_BLOCK ? statement->parent : statement;
    guint8 *of = reader->of_statement.of;
    reader->of_statement.are_read = TRUE;
    of[CUE_AROUND] = part->role == ROLE_ELSE      ? AROUND_ELSE
                     : part->role == ROLE_FINALLY ? AROUND_FINALLY
                                                  : part->parent->kind;
    of[CUE_NEXT] = statement_cue(node_next(statement));
    of[CUE_BODY_END] = statement_cue(
        body && body->kind == NODE_BLOCK && body + 1 < body->after ? node_last_child(body) : body);
    of[CUE_FIRST_CALL] = first_call_cue(statement);
    of[CUE_METHOD_SIZE] = cue_of_count(node_token_count(node_member(statement)) / 8);
    Span header =
        span_of(unit, statement->start, body && statement->kind != NODE_DO ? body->start : statement->end);
    reader->fluency = fluency_of(unit, header, project_ngrams_of_file(project, unit),
                                 project_ngrams_of_all(project), &reader->of_statement);
    reader->names = name_cues_new(statement, project_ngrams_of_all(project));
    return reader;
}

void cue_reader_free(CueReader *reader) {
    name_cues_free(reader->names);
    g_free(reader);
}

static void read_place(const Node *node, const Edit *edit, guint8 *of) {
    of[CUE_SIDE] = node->kind == NODE_NAME     ? SIDE_NAME
                   : edit->start < edit->end   ? SIDE_NONE
                   : edit->start > node->start ? SIDE_AFTER
                                               : SIDE_BEFORE;
    node = node->kind == NODE_NAME ? node->parent : node;
    of[CUE_NODE] = node->kind;
    of[CUE_OLD_TYPE] = cue_of_type(node->type);
    of[CUE_OPERATOR] = node->op ? cue_of_lexeme(g_intern_string(node->op), FALSE) : 0;
    node = node_with_parentheses(node);
    of[CUE_PARENT] = node_is_expression(node) ? node->parent->kind : 0;
}

Cues cue_reader_read(CueReader *reader, const Node *node, const Edit *edit, const Difference *difference,
                     const Type *type) {
    Cues cues = reader->of_statement;
    Seam seam;
    seam_read(node->unit, difference, &seam);
    read_place(node, edit, cues.of);
    cues.of[CUE_NEW_TYPE] = cue_of_type(type);
    cues.of[CUE_LETTER_BEFORE] =
        seam.fresh.first > 0 ? cue_of_lexeme(seam.lexemes[seam.fresh.first - 1], FALSE) : 0;
    cues.of[CUE_LETTER_AFTER] =
        seam.fresh.end < seam.count ? cue_of_lexeme(seam.lexemes[seam.fresh.end], FALSE) : 0;
    name_cues_read(reader->names, node, difference, &seam, &cues);
    fluency_read(&reader->fluency, &seam, &cues);
    return cues;
}
