#pragma once

/* The path of the running program, with no link in it; NULL if the system does not say. */
char *self_path(void);
