#include "project/xml.h"

#include <libxml/parser.h>

xmlDoc *xml_read(const char *path) {
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;
    /* Old build files use entities that they never declare. */
    return xmlReadFile(path, NULL,
                       XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_RECOVER);
}

gboolean xml_is(const xmlNode *element, const char *name) {
    return element && xmlStrEqual(element->name, BAD_CAST name);
}

static void collect(xmlNode *element, const char *name, GPtrArray *found) {
    for (; element; element = xmlNextElementSibling(element)) {
        if (!name || xml_is(element, name))
            g_ptr_array_add(found, element);
        collect(xmlFirstElementChild(element), name, found);
    }
}

GPtrArray *xml_elements(xmlDoc *document, const char *name) {
    GPtrArray *found = g_ptr_array_new();
    collect(xmlDocGetRootElement(document), name, found);
    return found;
}

static char *take_text(xmlChar *text) {
    char *copy = text ? g_strstrip(g_strdup((char *)text)) : NULL;
    xmlFree(text);
    return copy;
}

char *xml_attribute(const xmlNode *element, const char *name) {
    return take_text(xmlGetProp(element, BAD_CAST name));
}

char *xml_child_text(xmlNode *element, const char *name) {
    for (xmlNode *child = xmlFirstElementChild(element); child; child = xmlNextElementSibling(child))
        if (xml_is(child, name))
            return take_text(xmlNodeGetContent(child));
    return NULL;
}
