#include "report.h"

#include "plot_axes.h"

#include <ctype.h>
#include <string.h>

static const char style[] =
    "body{margin:0;background:#f4f5f7;color:#1f2429;font:15px/1.55 system-ui,sans-serif}\n"
    "main{max-width:1160px;margin:0 auto;padding:28px 32px 20px;background:#fff;min-height:100vh}\n"
    "h1{font-size:27px;line-height:1.25;margin:0 0 4px;overflow-wrap:anywhere}\n"
    "h2{font-size:20px;margin:36px 0 12px;padding-bottom:5px;border-bottom:1px solid #dde1e5}\n"
    "h3{font-size:16px;margin:24px 0 8px}\n"
    "p{max-width:85ch;margin:10px 0;overflow-wrap:anywhere}\n"
    ".subtitle,figcaption,footer,.facts span{color:#59626b}\n"
    ".subtitle{margin:0 0 18px}\n"
    "footer{margin-top:40px;padding-top:10px;border-top:1px solid #dde1e5;font-size:13px}\n"
    ".notice{max-width:none;padding:9px 14px;border-left:4px solid #0072b2;background:#edf5fa}\n"
    ".notice.good{border-color:#1a7f50;background:#ecf7f1}\n"
    ".notice.warning{border-color:#d98e00;background:#fdf5e3}\n"
    ".notice.bad{border-color:#c0392b;background:#fcedeb}\n"
    ".facts{display:flex;flex-wrap:wrap;gap:10px;margin:16px 0}\n"
    ".facts div{flex:1 1 100px;padding:10px 14px;background:#f4f5f7;border-radius:6px}\n"
    ".facts b{display:block;font-size:20px;font-weight:600;white-space:nowrap}\n"
    ".facts span{font-size:13px}\n"
    ".table{overflow-x:auto;margin:12px 0}\n"
    "table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:5px 12px;text-align:left;vertical-align:top;border-bottom:1px solid #e6e9ec}\n"
    "th{border-bottom:2px solid #c5cbd1;font-weight:600}\n"
    "td.good,td.warning,td.bad{font-weight:600}\n"
    "td.good{color:#1a7f50}td.warning{color:#946200}td.bad{color:#c0392b}\n"
    ".number{text-align:right;white-space:nowrap}\n"
    "figure{margin:12px 0;max-width:100%;break-inside:avoid;display:table}\n"
    "img{display:block;max-width:100%;height:auto}\n"
    "figcaption{display:table-caption;caption-side:bottom;font-size:13px;padding:2px 10px}\n"
    ".grid{display:flex;flex-wrap:wrap;gap:0 24px;align-items:flex-start}\n"
    "[hidden]{display:none}\n"
    ".controls{position:sticky;top:0;display:flex;gap:16px;padding:8px 0;background:#fff}\n"
    ".controls button{width:64px;font:inherit;cursor:pointer}\n"
    ".slider input{flex:1;max-width:640px;accent-color:#0072b2}\n"
    ".slider output{font-weight:600;font-variant-numeric:tabular-nums}\n"
    "summary{cursor:pointer;margin:10px 0;color:#0072b2}\n"
    "pre{padding:12px;background:#f4f5f7;border-radius:6px;overflow-x:auto;font-size:13px}\n"
    "@media(max-width:640px){main{padding:16px}}\n";

/* Without it the page still reads: every step shows, and headers align left. */
static const char script[] =
    "for (const slider of document.querySelectorAll('.slider')) {\n"
    "  const steps = slider.querySelectorAll('[data-step]');\n"
    "  const input = slider.querySelector('input');\n"
    "  input.max = input.value = Math.max(steps.length - 1, 0);\n"
    "  input.oninput = () => steps.forEach((step, i) => {\n"
    "    step.hidden = i !== input.valueAsNumber;\n"
    "    if (!step.hidden) slider.querySelector('output').textContent = step.dataset.step;\n"
    "  });\n"
    "  input.oninput();\n"
    "  const button = slider.querySelector('button');\n"
    "  let timer = 0;\n"
    "  const show = i => { input.value = i; input.oninput(); };\n"
    "  const pause = () => { clearInterval(timer); timer = 0; button.textContent = 'Play'; };\n"
    "  input.onpointerdown = pause;\n"
    "  button.onclick = () => {\n"
    "    if (timer) return pause();\n"
    "    if (input.value === input.max) show(0);\n"
    "    button.textContent = 'Pause';\n"
    "    timer = setInterval(() => {\n"
    "      show(input.valueAsNumber + 1);\n"
    "      if (input.value === input.max) pause();\n"
    "    }, 400);\n"
    "  };\n"
    "}\n"
    "for (const table of document.querySelectorAll('table')) {\n"
    "  const rows = [...table.rows];\n"
    "  [...(rows[0]?.cells ?? [])].forEach((_, i) => {\n"
    "    const cells = rows.map(row => row.cells[i]).filter(Boolean);\n"
    "    const filled = cells.filter(c => c.tagName === 'TD' && c.textContent.trim());\n"
    "    const numbers = filled.filter(c => c.classList.contains('number'));\n"
    "    cells.forEach(c => c.classList.toggle('number', 2 * numbers.length > filled.length));\n"
    "  });\n"
    "}\n";

static const char *const tone_classes[] = {[GS_TONE_PLAIN] = "",
                                           [GS_TONE_GOOD] = " good",
                                           [GS_TONE_WARNING] = " warning",
                                           [GS_TONE_BAD] = " bad"};

static void add_text(gs_report *report, const char *before, const char *text, const char *after)
{
    gs_buffer_add(&report->html, before);
    gs_buffer_add_escaped(&report->html, GS_ESCAPE_HTML, text);
    gs_buffer_add(&report->html, after);
}

__attribute__((format(printf, 4, 0))) static void
add_formatted(gs_report *report, const char *before, const char *after, const char *format,
              va_list arguments)
{
    gs_buffer text = {0};
    gs_buffer_vprintf(&text, format, arguments);
    add_text(report, before, gs_buffer_text(&text), after);
    report->html.failed = report->html.failed || text.failed;
    gs_buffer_free(&text);
}

/* The body of a function that ends in `format, ...`. */
#define ADD_FORMATTED(before, after)                                                               \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    add_formatted(report, before, after, format, arguments);                                       \
    va_end(arguments)

void gs_report_begin(gs_report *report, const char *title, const char *subtitle)
{
    *report = (gs_report){.status = GS_OK};
    gs_buffer_add(&report->html,
                  "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    add_text(report, "<title>", title, "</title>\n");
    gs_buffer_printf(&report->html, "<style>\n%s</style>\n</head>\n<body>\n<main>\n", style);
    add_text(report, "<h1>", title, "</h1>\n");
    if (subtitle != NULL) {
        add_text(report, "<p class=\"subtitle\">", subtitle, "</p>\n");
    }
}

gs_status gs_report_save(gs_report *report, const char *path, gs_error *error)
{
    add_text(report, "<footer>Grainshock ", gs_version(), "</footer>\n</main>\n");
    gs_buffer_printf(&report->html, "<script>\n%s</script>\n</body>\n</html>\n", script);
    const gs_status status = report->status == GS_OK ? gs_buffer_save(&report->html, path, error)
                                                     : gs_fail(error, report->status, "%s: %s",
                                                               path, report->error.message);
    gs_report_discard(report);
    return status;
}

void gs_report_discard(gs_report *report)
{
    gs_buffer_free(&report->html);
}

void gs_report_heading(gs_report *report, const char *format, ...)
{
    ADD_FORMATTED("<h2>", "</h2>\n");
}

void gs_report_subheading(gs_report *report, const char *format, ...)
{
    ADD_FORMATTED("<h3>", "</h3>\n");
}

void gs_report_paragraph(gs_report *report, const char *format, ...)
{
    ADD_FORMATTED("<p>", "</p>\n");
}

void gs_report_notice(gs_report *report, gs_tone tone, const char *format, ...)
{
    ADD_FORMATTED(gs_labelf("<p class=\"notice%s\">", tone_classes[tone]).text, "</p>\n");
}

void gs_report_listing(gs_report *report, const char *summary, const char *text)
{
    if (summary != NULL) {
        add_text(report, "<details><summary>", summary, "</summary>\n");
    }
    add_text(report, "<pre>", text, summary != NULL ? "</pre></details>\n" : "</pre>\n");
}

void gs_report_begin_facts(gs_report *report)
{
    gs_buffer_add(&report->html, "<div class=\"facts\">\n");
}

void gs_report_fact(gs_report *report, const char *label, const char *format, ...)
{
    ADD_FORMATTED("<div><b>", "</b>");
    add_text(report, "<span>", label, "</span></div>\n");
}

void gs_report_end_facts(gs_report *report)
{
    gs_buffer_add(&report->html, "</div>\n");
}

void gs_report_begin_table(gs_report *report, const char *const *headers)
{
    gs_buffer_add(&report->html, "<div class=\"table\"><table>\n");
    for (size_t i = 0; headers != NULL && headers[i] != NULL; i++) {
        add_text(report, i == 0 ? "<tr><th>" : "<th>", headers[i],
                 headers[i + 1] == NULL ? "</th></tr>\n" : "</th>");
    }
}

__attribute__((format(printf, 3, 0))) static void add_cell(gs_report *report, gs_tone tone,
                                                           const char *format, va_list arguments)
{
    gs_buffer cell = {0};
    gs_buffer_vprintf(&cell, format, arguments);
    const char *text = gs_buffer_text(&cell);
    const char *digits = text + strspn(text, "+-<> ");
    (void)(gs_skip_prefix(&digits, "±") || gs_skip_prefix(&digits, "−"));
    const bool number = isdigit((unsigned char)digits[*digits == ' ']) && cell.length < 32;
    const gs_label opening = gs_labelf("%s<td class=\"%s%s\">", report->row_begun ? "" : "<tr>",
                                       number ? "number" : "text", tone_classes[tone]);
    add_text(report, opening.text, text, "</td>");
    report->row_begun = true;
    report->html.failed = report->html.failed || cell.failed;
    gs_buffer_free(&cell);
}

void gs_report_cell(gs_report *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_cell(report, GS_TONE_PLAIN, format, arguments);
    va_end(arguments);
}

void gs_report_toned_cell(gs_report *report, gs_tone tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_cell(report, tone, format, arguments);
    va_end(arguments);
}

void gs_report_end_row(gs_report *report)
{
    gs_buffer_add(&report->html, report->row_begun ? "</tr>\n" : "");
    report->row_begun = false;
}

void gs_report_end_table(gs_report *report)
{
    gs_report_end_row(report);
    gs_buffer_add(&report->html, "</table></div>\n");
}

static void add_figure(gs_report *report, const unsigned char *png, size_t size, const char *title,
                       const char *caption)
{
    /* The width is the first number of a PNG's header. */
    unsigned width = 0;
    for (size_t i = 16; i < 20 && i < size; i++) {
        width = width << 8U | png[i];
    }
    const char *described = title != NULL ? title : caption;
    add_text(report, "<figure><img alt=\"", described != NULL ? described : "Figure", "\"");
    gs_buffer_printf(&report->html, " width=\"%u\" src=\"data:image/png;base64,",
                     width / GS_PIXEL_RATIO);
    gs_buffer_add_base64(&report->html, png, size);
    gs_buffer_add(&report->html, "\">");
    if (caption != NULL) {
        add_text(report, "<figcaption>", caption, "</figcaption>");
    }
    gs_buffer_add(&report->html, "</figure>\n");
}

void gs_report_png(gs_report *report, const void *png, size_t size, const char *caption)
{
    add_figure(report, png, size, NULL, caption);
}

void gs_report_plot(gs_report *report, const gs_plot *plot, const char *caption)
{
    gs_buffer png = {0};
    if (report->status == GS_OK) {
        report->status = gs_plot_png(plot, &png, &report->error);
    }
    add_figure(report, (const unsigned char *)gs_buffer_text(&png), png.length,
               plot->title != NULL ? plot->title : plot->y.label, caption);
    gs_buffer_free(&png);
}

void gs_report_field(gs_report *report, const gs_field_plot *plot, const char *caption)
{
    gs_buffer png = {0};
    if (report->status == GS_OK) {
        report->status = gs_field_png(plot, &png, &report->error);
    }
    add_figure(report, (const unsigned char *)gs_buffer_text(&png), png.length,
               plot->title != NULL ? plot->title : plot->colour.label, caption);
    gs_buffer_free(&png);
}

void gs_report_begin_grid(gs_report *report)
{
    gs_buffer_add(&report->html, "<div class=\"grid\">\n");
}

void gs_report_end_grid(gs_report *report)
{
    gs_buffer_add(&report->html, "</div>\n");
}

void gs_report_begin_slider(gs_report *report)
{
    gs_buffer_add(&report->html,
                  "<div class=\"slider\"><div class=\"controls\"><button>Play</button>"
                  "<input type=\"range\" min=\"0\" aria-label=\"Time\"><output></output></div>\n");
}

void gs_report_begin_step(gs_report *report, const char *format, ...)
{
    ADD_FORMATTED("<div class=\"grid\" data-step=\"", "\">\n");
}

void gs_report_end_step(gs_report *report)
{
    gs_report_end_grid(report);
}

void gs_report_end_slider(gs_report *report)
{
    gs_buffer_add(&report->html, "</div>\n");
}
