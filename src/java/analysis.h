/* javac's view of some source files, asked for piece by piece. It copes with missing dependencies.
 *
 * One thread uses an Analysis, on the compiler's channel 0. If the worker fails, questions about types get
 * empty answers from then on, and analysis_check says why. */
#pragma once

#include "java/compiler.h"
#include "java/unit.h"

/* Takes a reference to `sources`, an array of Source whose paths start at `root`. */
Analysis *analysis_open(Compiler *compiler, const JavacSetup *setup, const char *root, GPtrArray *sources,
                        GError **error);

/* Another analysis, with the same options and class path, of one source, which it takes. */
Analysis *analysis_open_beside(const Analysis *other, Source *source, GError **error);

void analysis_free(Analysis *analysis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Analysis, analysis_free)

gboolean analysis_check(const Analysis *analysis, GError **error);

/* The typed tree of source number `index`; the analysis owns it. */
const Unit *analysis_unit(Analysis *analysis, guint index, GError **error);

/* A primitive type, "void", "null", or a class by its canonical name, erased; NULL if there is none. */
const Type *analysis_type(Analysis *analysis, const char *name);

/* Assignability (JLS 5.2, but for constants). The two differ in cost alone: each asks javac about its first
 * argument and all known types at once, so put first the one that will recur. FALSE for NULL. */
gboolean type_accepts(const Type *target, const Type *value);
gboolean type_fits(const Type *value, const Type *target);

/* The Symbols of `type` that code in the class `from` may use. Generic methods are erased. Never NULL. */
const GPtrArray *type_members(const Type *type, const Type *from);

/* The same for code inside the body of `type`, which is `from` or a class around it. */
const GPtrArray *type_own_members(const Type *type, const Type *from);

/* Its generic methods of one type parameter, with `argument` for that parameter. */
const GPtrArray *type_instances(const Type *type, const Type *from, const Type *argument);

/* Its accessible method of that name and number of parameters, or NULL. */
const Symbol *type_method(const Type *type, const Type *from, const char *name, guint parameters);
