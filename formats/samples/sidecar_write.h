/* Making a sidecar. */
#ifndef FORMATS_SAMPLES_SIDECAR_WRITE_H
#define FORMATS_SAMPLES_SIDECAR_WRITE_H

#include <backporch/encoder.h>

#include "formats/samples/sidecar.h"
#include "formats/text/json_settings.h"

/* How the samples were made. */
typedef struct {
    uint64_t frames;
    uint64_t start_frame;
    double black_mv;
    bool subcarrier_drifts;

    const setting_group *settings;
    size_t group_count;
} sample_origin;

/* The path of the sidecar of `sample_path`, to be freed; it stands beside a link's target. NULL
 * for a device, a pipe or standard output, which have none. */
bp_status sidecar_path(const char *sample_path, char **path, bp_error *error);

/* The text, to be freed, of the sidecar that will stand at `path`. */
bp_status sidecar_to_text(const char *path, const sample_layout *layout, uint64_t samples,
                          size_t header_bytes, const sample_origin *origin, char **text,
                          bp_error *error);

#endif
