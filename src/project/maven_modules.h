#pragma once

#include "project/build_run.h"

/* Adds the modules that the records of a Maven build describe. */
gboolean maven_modules_add(Build *build, const BuildRun *run, GError **error);

/* Whether the record is of an execution of Surefire or Failsafe. */
gboolean maven_record_runs_tests(const json_t *record);
