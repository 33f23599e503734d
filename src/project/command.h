/* Any other build, through --test-command. Every JVM that the command starts gets our agent, and the project
 * is described from what that sees. */
#pragma once

#include "project/build_run.h"

extern const BuildTool TEST_COMMAND;
