/* Failing tests that still expect a literal which the change has replaced. */
#pragma once

#include "evidence/recent_change.h"

typedef struct {
    const Test *test;
    char *path; /* of its source, relative to the project */
    guint line; /* that repeats the old value */
    char *code;
    const Source *changed;
    guint changed_line;
    const char *old_literal, *new_literal; /* as written; interned */
} OutdatedTest;

/* A new array of OutdatedTest, from the literals of the change's cause. */
GArray *outdated_tests(const RecentChange *change, const Project *project);
