/* The parts of the HTML page. Every text that passes through here is escaped. */
#ifndef ANALYSIS_PAGE_HTML_H
#define ANALYSIS_PAGE_HTML_H

#include <backporch/report.h>

#include "analysis/video/video.h"
#include "core/text.h"

/* From the start of the page to the findings. */
void html_report(text_buffer *out, const video_facts *facts, const bp_report *report);

/* `id` is an anchor, and the image's class. */
void html_image(text_buffer *out, const char *id, const char *heading, const char *media_type,
                const text_buffer *image);
void html_lack(text_buffer *out, const char *id, const char *heading, const char *why);
void html_end(text_buffer *out);

#endif
