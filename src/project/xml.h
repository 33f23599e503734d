/* Build files, read as plain trees. */
#pragma once

#include <glib.h>
#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

/* NULL if the file is missing or is no XML. */
xmlDoc *xml_read(const char *path);

/* Its elements of this name, or all for NULL, in the order of the text. `document` may be NULL. */
GPtrArray *xml_elements(xmlDoc *document, const char *name);

gboolean xml_is(const xmlNode *element, const char *name);

/* These give a string for g_free, or NULL if there is no such attribute or child. */
char *xml_attribute(const xmlNode *element, const char *name);
char *xml_child_text(xmlNode *element, const char *name);
