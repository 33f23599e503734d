/* Jira's XML export: an RSS feed with one item, whose description is HTML. */
#include "evidence/bug_report_forms.h"

#include "base/error.h"
#include "base/limits.h"

#include <libxml/parser.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlBuffer, xmlBufferFree)

/* The first element of that name among `node` and its later siblings. */
static xmlNode *next_named(xmlNode *node, const char *name) {
    while (node && (node->type != XML_ELEMENT_NODE || xmlStrcasecmp(node->name, (const xmlChar *)name) != 0))
        node = node->next;
    return node;
}

static char *content_of(const xmlNode *node) {
    xmlChar *content = xmlNodeGetContent(node);
    char *copy = g_strdup((const char *)content);
    xmlFree(content);
    return copy;
}

/* The HTML is escaped in Jira's own export, and stands as elements in some that were made from it. */
static char *html_of(xmlNode *node) {
    if (!xmlFirstElementChild(node))
        return content_of(node);
    g_autoptr(xmlBuffer) buffer = xmlBufferCreate();
    xmlNodeDump(buffer, node->doc, node, 0, 0);
    return g_strdup((const char *)xmlBufferContent(buffer));
}

static gboolean read_item(BugReport *report, xmlNode *item, GError **error) {
    xmlNode *summary = next_named(item->children, "summary");
    xmlNode *description = next_named(item->children, "description");
    report->summary = content_of(summary ? summary : next_named(item->children, "title"));
    if (!description)
        return TRUE;
    g_autofree char *html = html_of(description);
    report->description = text_of_html(html, error);
    return report->description != NULL;
}

/* libxml2 goes on after an error, and the first one is the cause. */
static void keep_first_error(void *data, xmlError *problem) {
    GError **error = ((xmlParserCtxt *)data)->_private;
    if (*error || problem->level != XML_ERR_FATAL)
        return;
    if (strstr(problem->message, "Excessive depth"))
        bug_report_too_deep(error);
    else
        fail(error, ERROR_USAGE, "its XML is broken at line %d: %.*s", problem->line,
             (int)strcspn(problem->message, "\n"), problem->message);
}

static xmlDoc *parse_document(const char *text, GError **error) {
    g_autoptr(GError) cause = NULL;
    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    parser->_private = (void *)&cause;
    parser->sax->serror = (xmlStructuredErrorFunc)keep_first_error;
    text += strspn(text, " \t\n");
    xmlDoc *document = xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, "UTF-8",
                                         XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
    if (!document)
        fail(error, ERROR_USAGE, "%s", cause ? cause->message : "it holds no XML");
    return document;
}

gboolean bug_report_parse_xml(BugReport *report, const char *text, GError **error) {
    g_autoptr(xmlDoc) document = parse_document(text, error);
    if (!document)
        return FALSE;
    if (document->intSubset && document->intSubset->entities)
        return fail(error, ERROR_USAGE, "it declares entities, which no tracker's export does");
    xmlNode *root = xmlDocGetRootElement(document);
    xmlNode *channel = next_named(root->children, "channel");
    xmlNode *item = next_named((channel ? channel : root)->children, "item");
    if (channel && !item)
        return fail(error, ERROR_USAGE, "it holds 0 issues");
    if (item && next_named(item->next, "item"))
        return fail(error, ERROR_USAGE, "it holds several issues");
    return read_item(report, item ? item : root, error);
}
