/* The analyser's plots and its HTML page. */
#ifndef ANALYSIS_PAGE_PAGE_H
#define ANALYSIS_PAGE_PAGE_H

#include "analysis/colour/burst_trace.h"

/* The names of the plots, ending with NULL. */
extern const char *const page_plot_names[];

/* Keeps what the plots and the picture need of the lines, in bounded memory. */
typedef struct page page;

/* `facts` is borrowed. Sets *created to NULL on failure. */
bp_status page_create(const video_facts *facts, page **created, bp_error *error);

/* NULL is allowed. */
void page_destroy(page *self);

bp_status page_take(page *self, const video_line *line, bp_error *error);

/* After the last line. A plot that the capture has no data for is an error here, and a sentence on
 * the page. */
bp_status page_write_plot(page *self, const bp_report *report, const burst_trace *trace,
                          size_t plot_index, const char *path, bp_error *error);
bp_status page_write_html(page *self, const bp_report *report, const burst_trace *trace,
                          const char *path, bp_error *error);

#endif
