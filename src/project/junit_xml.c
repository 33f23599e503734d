#include "project/junit_xml.h"

#include "base/files.h"
#include "project/strings.h"

#include <libxml/xmlreader.h>
#include <unistd.h>

static char *name_of_test(xmlTextReaderPtr reader) {
    xmlChar *class_name = xmlTextReaderGetAttribute(reader, BAD_CAST "classname");
    xmlChar *label = xmlTextReaderGetAttribute(reader, BAD_CAST "name");
    char *name = g_strconcat(class_name ? (char *)class_name : "", "#", (char *)label, NULL);
    xmlFree(class_name);
    xmlFree(label);
    return name;
}

static void add_failures(GStrv *failures, const char *path) {
    xmlTextReaderPtr reader = xmlReaderForFile(
        path, NULL, XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
    g_autofree char *test = NULL;
    while (reader && xmlTextReaderRead(reader) == 1) {
        if (xmlTextReaderNodeType(reader) != XML_READER_TYPE_ELEMENT)
            continue;
        const char *element = (const char *)xmlTextReaderConstLocalName(reader);
        if (g_str_equal(element, "testcase")) {
            g_free(test);
            test = name_of_test(reader);
        } else if (test && (g_str_equal(element, "failure") || g_str_equal(element, "error"))) {
            strings_take(failures, g_steal_pointer(&test));
        }
    }
    xmlFreeTextReader(reader);
}

GStrv junit_xml_take_failures(const char *folder) {
    g_auto(GStrv) files = folder_list(folder, ".xml");
    GStrv failures = g_new0(char *, 1);
    for (char **file = files; *file; file++) {
        if (!g_str_has_prefix(*file, "TEST-"))
            continue;
        g_autofree char *path = g_build_filename(folder, *file, NULL);
        add_failures(&failures, path);
        unlink(path);
    }
    return failures;
}
