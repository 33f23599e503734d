/* The writers behind format.h. */
#pragma once

#include "base/json.h"
#include "report/result.h"

void render_json(const Result *result, GString *out);
void render_sarif(const Result *result, GString *out);
void render_html(const Result *result, GString *out);
void render_markdown(const Result *result, GString *out);

/* A JSON string of any bytes, an array of such, a score to six places, and a whole document, which is
 * consumed. */
json_t *render_json_text(const char *text);
json_t *render_json_texts(const GPtrArray *texts);
json_t *render_json_number(double number);
void render_json_document(json_t *document, GString *out);

/* JSON is UTF-8. A diff in another encoding is there twice: "diff" to read, and "diff_base64" byte for byte.
 */
void render_json_add_diff(json_t *object, const GArray *edits, const char *folder);
GBytes *render_json_read_diff(const json_t *patch);
