/* FLAC through libsndfile. Its header cannot hold a video rate, so by custom it gives kHz. */
#include <math.h>
#include <stdio.h>

#include "core/error.h"
#include "formats/late/sndfile.h"
#include "formats/samples/container.h"

typedef struct {
    sndfile_functions sf;
    SNDFILE *sound;
    output_file *file; /* NULL once the job is given up */
    sf_count_t place;
    sf_count_t length;
    bp_error failure;
} flac_state;

static sf_count_t length_of(void *state)
{
    return ((flac_state *)state)->length;
}
static sf_count_t tell(void *state)
{
    return ((flac_state *)state)->place;
}

static sf_count_t seek(sf_count_t offset, int whence, void *state)
{
    flac_state *self = state;
    return self->place = offset + (whence == SEEK_CUR   ? self->place
                                   : whence == SEEK_END ? self->length
                                                        : 0);
}

static sf_count_t write_bytes(const void *bytes, sf_count_t count, void *state)
{
    flac_state *self = state;
    if (self->file && self->failure.status == BP_OK) {
        self->failure.status =
            self->place < self->length
                ? output_file_rewrite(self->file, (uint64_t)self->place, bytes, (size_t)count,
                                      &self->failure)
                : output_file_write(self->file, bytes, (size_t)count, &self->failure);
    }
    self->place += count;
    self->length = self->place > self->length ? self->place : self->length;
    return count;
}

static bp_status outcome(const container_file *file, bool sound, bp_error *error)
{
    const flac_state *self = file->state;
    return self->failure.status ? FAIL(error, self->failure.status, "%s", self->failure.message)
           : sound              ? BP_OK
                                : FAIL(error, BP_ERROR_IO, "%s: cannot be written as FLAC: %s",
                                       output_file_name(file->file), self->sf.strerror(self->sound));
}

static bp_status start(container_file *file, bp_error *error)
{
    flac_state *self = file->state;
    TRY(load_sndfile(&self->sf, error));
    SF_VIRTUAL_IO io = {length_of, seek, NULL, write_bytes, tell};
    /* Past 65 535 the header counts in tens. */
    const int unit_khz = file->layout.rate_hz > 65535e3 ? 10 : 1;
    SF_INFO info = {.samplerate = unit_khz * (int)lround(file->layout.rate_hz / 1000 / unit_khz),
                    .channels = 1,
                    .format = SF_FORMAT_FLAC | SF_FORMAT_PCM_16};
    self->file = file->file;
    self->sound = self->sf.open_virtual(&io, SFM_WRITE, &info, self);
    return outcome(file, self->sound, error);
}

static bp_status write_samples(container_file *file, sample_block block, bp_error *error)
{
    const flac_state *self = file->state;
    const uint8_t *bytes = block.bytes;
    short samples[4096];
    for (size_t left = block.size / 2; left;) {
        const size_t count = min_size(left, COUNT_OF(samples));
        for (size_t i = 0; i < count; i++, bytes += 2) {
            samples[i] = (short)(bytes[0] | bytes[1] << 8);
        }
        TRY(outcome(file,
                    self->sf.write_short(self->sound, samples, (sf_count_t)count) ==
                        (sf_count_t)count,
                    error));
        left -= count;
    }
    return BP_OK;
}

static bp_status finish(container_file *file, const sample_origin *origin, bp_error *error)
{
    (void)origin;
    flac_state *self = file->state;
    const bool closed = self->sf.close(self->sound) == 0;
    self->sound = NULL;
    return outcome(file, closed, error);
}

static void release(void *state)
{
    flac_state *self = state;
    self->file = NULL;
    if (self->sound) {
        (void)self->sf.close(self->sound);
    }
}

const container flac_container = {.state_size = sizeof(flac_state),
                                  .start = start,
                                  .write = write_samples,
                                  .finish = finish,
                                  .release = release};
