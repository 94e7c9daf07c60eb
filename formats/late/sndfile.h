/* libsndfile's functions, without their prefix. */
#ifndef FORMATS_LATE_SNDFILE_H
#define FORMATS_LATE_SNDFILE_H

#include <sndfile.h>

#include "formats/late/library.h"

/* clang-format off */
#define SNDFILE_FUNCTIONS(EACH) \
    EACH(sf_, close) EACH(sf_, error) EACH(sf_, open_virtual) EACH(sf_, readf_float) \
    EACH(sf_, strerror) EACH(sf_, write_short)
/* clang-format on */

typedef struct {
    SNDFILE_FUNCTIONS(LATE_MEMBER)
} sndfile_functions;

bp_status load_sndfile(sndfile_functions *functions, bp_error *error);

#endif
