#pragma once

#include "project/project.h"

#define MODULE_VARIANT_TYPE "(amayaaay)"

/* A module whose vectors are empty. */
Module *module_new(const char *name);
/* One without sources, for the tests that another part of the build runs on the code of `module`. */
Module *module_new_execution(const Module *module, const char *label);
void module_free(Module *module);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Module, module_free)

/* To and from a floating value of MODULE_VARIANT_TYPE. */
GVariant *module_to_variant(const Module *module);
Module *module_from_variant(GVariant *variant);

/* Whether the file at the absolute `path` is one of the module's sources and not one of its tests. */
gboolean module_has_source(const Module *module, const char *path);

/* Whether --tests, if it was given for a build, takes in the test class of this binary name. */
gboolean module_wants_test(const Module *module, const char *name);
