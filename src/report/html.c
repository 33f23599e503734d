#include "report/html.h"

#include "base/terminal.h"

static const char style[] =
    ":root{color-scheme:light dark;--page:#fff;--panel:#f5f6f8;--ink:#1d2229;--faint:#59626e;--rule:#d5d9df;"
    "--good:#17753a;--bad:#b9252f;--added:#d9f6e0;--removed:#fde3e3;--accent:#2563c9;--heat:240,130,20}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#11151a;--panel:#1a2028;--ink:#e3e8ee;--faint:#9aa5b1;"
    "--rule:#343d48;--good:#58c878;--bad:#ff8585;--added:#153a22;--removed:#481d21;--accent:#6ea8ff;"
    "--heat:210,110,10}}\n"
    "body{margin:0 auto;padding:1.5rem;max-width:88rem;background:var(--page);color:var(--ink);"
    "font:15px/1.5 system-ui,sans-serif}\n"
    "h1{font-size:1.7rem;margin:0}h2{font-size:1.15rem;margin:2rem 0 .6rem}\n"
    "h1.repaired{color:var(--good)}h1.error{color:var(--bad)}\n"
    "p,li,h3{overflow-wrap:anywhere}ul{margin:0}.faint,footer{color:var(--faint)}p.faint{margin:.3rem 0 "
    ".6rem}\n"
    "footer{margin-top:2rem;font-size:.85rem}\n"
    "code,pre,.code{font:13px/1.55 ui-monospace,'DejaVu Sans Mono',monospace;tab-size:4}\n"
    "pre{white-space:pre-wrap;overflow-wrap:anywhere;padding:1rem;background:var(--panel);border-radius:6px}"
    "\n"
    ".cards{display:grid;gap:1rem;grid-template-columns:repeat(auto-fit,minmax(min(38rem,100%),1fr))}\n"
    ".card{border:1px solid var(--rule);border-radius:6px;overflow:hidden}.file{margin-bottom:1rem}\n"
    ".card h3{margin:0;padding:.5rem .8rem;font-size:.95rem;background:var(--panel)}\n"
    ".card h3 .faint{font-weight:400;margin-left:.6rem}.card p{margin:.5rem .8rem}\n"
    "table{border-collapse:collapse}.code{width:100%}.code td{padding:0 .5rem;vertical-align:top}\n"
    ".code .text{width:100%;white-space:pre-wrap;overflow-wrap:anywhere}\n"
    ".code .faint{text-align:right;user-select:none;white-space:nowrap}\n"
    ".added{background:var(--added)}.removed{background:var(--removed)}.gap{background:var(--panel)}\n"
    ".suspect{background:rgba(var(--heat),calc(.06 + .4*var(--share)))}.suspect .faint{color:inherit}\n"
    ".bars{font-size:.88rem;font-variant-numeric:tabular-nums}.card .bars{margin:.6rem .8rem}\n"
    ".bars th{font-weight:400;text-align:left;padding:0 .8rem 0 0}.bars td{padding:0 .6rem 0 "
    "0;text-align:right}\n"
    ".bar{width:min(14rem,35vw);height:.55rem;border-radius:3px;background:linear-gradient(90deg,var(--"
    "accent) "
    "calc(100%*var(--share)),var(--rule) 0)}\n"
    ".figures{font-variant-numeric:tabular-nums;display:block;overflow-x:auto}\n"
    ".figures td,.figures th{padding:.15rem .8rem;text-align:left;border-bottom:1px solid var(--rule)}\n"
    ".figures th{background:var(--panel)}.figures .number{text-align:right}\n"
    "svg{width:min(46rem,100%);font-size:13px}svg text{fill:var(--faint)}svg line{stroke:var(--rule)}\n"
    "svg path{fill:none;stroke:currentColor;stroke-width:2.5}svg g text{fill:currentColor}\n"
    "svg .correct{color:var(--good)}svg .patched{color:var(--accent)}svg .patched path{stroke-dasharray:6 "
    "4}\n";

void html_append(GString *page, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    g_autofree char *safe = text_neutralise(markup);
    g_string_append(page, safe);
}

void html_begin(GString *page, const char *title) {
    html_append(
        page,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
        "'unsafe-inline'\">\n"
        "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n<title>%s</title>\n",
        title);
    g_string_append_printf(page, "<style>\n%s</style>\n</head>\n<body>\n", style);
}

void html_end(GString *page) {
    g_string_append(page, "<footer>jelixir " JELIXIR_VERSION "</footer>\n</body>\n</html>\n");
}

void html_append_bar(GString *page, const char *label, double share, const char *figure) {
    html_append(page,
                "<tr><th>%s</th><td><div class=\"bar\" style=\"--share:%.3f\"></div></td><td>%s</td></tr>\n",
                label, CLAMP(share, 0, 1), figure);
}
