/* Our agent in the JVMs of the project's own build; see jelixir.observer.Observer. */
#pragma once

#include "project/build.h"

/* Puts the agent and its request into `folder`, where it will also log. */
gboolean agent_prepare(const Build *build, const char *folder, gboolean confirms, GError **error);

/* What a JVM needs to load it. "@EXECUTION@" stands for the name under which that JVM is logged. */
GStrv agent_arguments(const Project *project, const char *folder, gboolean confirms, GError **error);

/* The seconds for which a test may compute without starting a new line. */
double agent_patience(Deadline deadline);
