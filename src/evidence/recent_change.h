/* What was changed in the project since some revision, and what the tests say of it. */
#pragma once

#include "evidence/versions.h"
#include "suite/suite.h"

typedef enum {
    BASE_UNCOMMITTED,
    BASE_BRANCH,
    BASE_LAST_COMMIT,
    BASE_NAMED,
} BaseKind;

/* A source that may be repaired. */
typedef struct {
    const Module *module;
    Source *committed; /* the old version, under its old path; empty if the file is new */
    Source *renamed;   /* the same with today's names, or NULL */
    Source *now;       /* empty if the file is gone */
    Versions versions;
} ChangedSource;

typedef struct {
    const ChangedSource *file;
    Gap gap;
    gboolean is_support; /* only imports, or new private members, which do nothing by themselves */
    gboolean is_cause;
} Hunk;

typedef enum {
    CAUSE_UNKNOWN,    /* the time ran out, or the old sources do not compile */
    CAUSE_FOUND,      /* undoing the hunks that are marked turns some failing test green */
    CAUSE_RED_BEFORE, /* each failing test fails without the change too */
    CAUSE_ELSEWHERE,  /* the same, but tests or other files have changed too, and stay as they are now */
    CAUSE_NEW_TESTS,  /* the same, and each failing test has come with the change */
} CauseStatus;

typedef struct {
    BaseKind kind;
    char *commit;          /* the old version */
    char *description;     /* such as "the last commit" */
    GPtrArray *files;      /* of ChangedSource */
    GPtrArray *others;     /* the paths of changed files that are not undone, such as tests */
    GHashTable *old_tests; /* by the path of a Java file among those, its old text; empty for a new one */
    GArray *hunks;         /* of Hunk, file by file; a new file has none */

    CauseStatus status;
    gboolean is_minimal;     /* no hunk of the cause can be left out */
    GPtrArray *broken;       /* of Test: those that the cause is for */
    GPtrArray *red_before;   /* of Test: those that fail with the old sources too */
    gboolean alters_failure; /* one of those failed in another way then */
} RecentChange;

/* Without files. Takes both strings. */
RecentChange *recent_change_new(BaseKind kind, char *commit, char *description);
void recent_change_free(RecentChange *change);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RecentChange, recent_change_free)

/* Takes both sources. */
void recent_change_add(RecentChange *change, const Module *module, Source *old, Source *now);

/* Makes the hunks of all files anew. If it follows renames, these are no part of any; gives whether there are
 * some. */
gboolean recent_change_compare(RecentChange *change, gboolean follows_renames);

/* NULL if that source is unchanged, or `change` is NULL. */
const ChangedSource *recent_change_find(const RecentChange *change, const char *path);

/* Whether the test has come with the change. */
gboolean recent_change_adds_test(const RecentChange *change, const char *name);

gboolean changed_source_is_new(const ChangedSource *file);
gboolean changed_source_is_gone(const ChangedSource *file);

/* The simple name of its class, interned. */
const char *changed_source_class(const ChangedSource *file);

/* NULL if `change` is, or if it cannot be at fault. */
const RecentChange *recent_change_if_suspect(const RecentChange *change);

gboolean gap_has_only_imports(const Versions *versions, const Gap *gap);

Edit hunk_undo(const Hunk *hunk);

/* New arrays of Edit. */
GArray *recent_change_undo_cause(const RecentChange *change);
GArray *recent_change_undo_all(const RecentChange *change);

/* The first and the last line of the hunk in today's file. For a removal, both are the line that follows. */
void hunk_lines(const Hunk *hunk, guint *first, guint *last);
