/* The running program. */
#pragma once

/* The path by which to start it again, for g_free; NULL if the system will not say. */
char *self_path(void);

/* Has iconv use the converters in the .tar.gz, if this is its program. Call it before there are threads. */
void self_load_converters(void);
