/* How the rest of the project is written, read from the tokens of its sources when first asked for. */
#pragma once

#include <glib.h>

typedef struct ProjectCode ProjectCode;

typedef enum {
    PIECE_STATEMENT, /* one that neither jumps nor throws */
    PIECE_CONDITION,
    PIECE_KIND_COUNT,
} PieceKind;

/* Of the module of the most suspicious of the locations. In a large one, only of the files nearest to it. */
ProjectCode *project_code_new(const GPtrArray *locations);
void project_code_free(ProjectCode *code);

/* The names below are interned. */

/* The texts of the pieces that use a variable of that name, each once, nearest first; or NULL. */
const GPtrArray *project_code_pieces(ProjectCode *code, PieceKind kind, const char *variable);

/* Of the places that call `method` on some variable, the share that call `partner` on it close by. It is 0
 * unless several do. */
double project_code_pairing(ProjectCode *code, const char *method, const char *partner);
