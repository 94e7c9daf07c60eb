/* WAV, which turns into RF64 past 4 GiB (EBU 3306). libsndfile cannot write either to a pipe. */
#include <math.h>
#include <string.h>

#include "formats/samples/container.h"

enum {
    HEADER_BYTES = 80
};

static uint8_t *put(uint8_t *to, const char *tag, uint64_t value, size_t bytes)
{
    while (*tag) {
        *to++ = (uint8_t)*tag++;
    }
    for (size_t i = 0; i < bytes; i++) {
        *to++ = (uint8_t)(value >> 8 * i);
    }
    return to;
}

/* A length that is not yet known is the largest. */
static void make_header(const container_file *file, bool finished, uint8_t *to)
{
    const uint64_t data_bytes = 2 * file->samples;
    const uint64_t riff_bytes = data_bytes + HEADER_BYTES - 8;
    const uint64_t rate = (uint64_t)llround(file->layout.rate_hz);
    const bool large = riff_bytes >= UINT32_MAX;
    to = put(to, large ? "RF64" : "RIFF", large || !finished ? UINT32_MAX : riff_bytes, 4);
    to = put(to, large ? "WAVEds64" : "WAVEJUNK", 28, 4);
    to = put(put(put(put(to, "", large * riff_bytes, 8), "", large * data_bytes, 8), "",
                 large * file->samples, 8),
             "", 0, 4);
    to = put(put(put(to, "fmt ", 16, 4), "", 1 /* PCM */, 2), "", 1 /* channel */, 2);
    to = put(put(put(put(to, "", rate, 4), "", 2 * rate, 4), "", 2 /* bytes */, 2), "",
             16 /* bits */, 2);
    (void)put(to, "data", large || !finished ? UINT32_MAX : data_bytes, 4);
}

static bp_status start(container_file *file, bp_error *error)
{
    uint8_t header[HEADER_BYTES];
    make_header(file, false, header);
    return output_file_write(file->file, header, sizeof header, error);
}

static bp_status finish(container_file *file, const sample_origin *origin, bp_error *error)
{
    (void)origin;
    uint8_t header[HEADER_BYTES];
    make_header(file, true, header);
    return output_file_rewrite(file->file, 0, header, sizeof header, error);
}

const container wav_container = {.header_bytes = HEADER_BYTES, .start = start, .finish = finish};
