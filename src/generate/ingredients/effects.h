/* What is known of the effects of methods. */
#pragma once

#include "java/type.h"

/* Whether a call of this JDK method or constructor could delete or overwrite files, start a process, open a
 * connection, end or reconfigure the JVM, or wait for ever. Such calls are never invented. */
gboolean symbol_is_unsafe(const Symbol *method);

/* Whether a call that ignores its result is known to do nothing, as with String.trim. */
gboolean symbol_is_inert(const Symbol *method);
