/* zimg's functions, without their prefix. */
#ifndef FORMATS_LATE_ZIMG_H
#define FORMATS_LATE_ZIMG_H

#include <zimg.h>

#include "formats/late/library.h"

/* clang-format off */
#define ZIMG_FUNCTIONS(EACH) \
    EACH(zimg_, filter_graph_build) EACH(zimg_, filter_graph_free) \
    EACH(zimg_, filter_graph_get_tmp_size) EACH(zimg_, filter_graph_process) \
    EACH(zimg_, get_last_error) EACH(zimg_, graph_builder_params_default) \
    EACH(zimg_, image_format_default)
/* clang-format on */

typedef struct {
    ZIMG_FUNCTIONS(LATE_MEMBER)
} zimg_functions;

bp_status load_zimg(zimg_functions *functions, bp_error *error);

#endif
