/* WAV, RF64 and FLAC, through libsndfile. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core/error.h"
#include "core/observer.h"
#include "formats/capture/capture_file.h"
#include "formats/late/sndfile.h"

enum {
    BLOCK_VALUES = 16384,
    PIPE_HEADER_BYTES = 1 << 20,
};

typedef struct {
    byte_source *source;
    sf_count_t place;
    bool opened;
    bp_error failure;
    sndfile_functions sf;
    SNDFILE *sound;
    SF_INFO info;
    size_t channel;
    float block[BLOCK_VALUES];
} sound_state;

static sf_count_t length_of(void *state)
{
    const int64_t size = byte_source_size(((sound_state *)state)->source);
    return size >= 0 ? size : INT64_MAX / 4;
}

static sf_count_t seek(sf_count_t offset, int whence, void *state)
{
    sound_state *self = state;
    self->place = offset + (whence == SEEK_CUR   ? self->place
                            : whence == SEEK_END ? length_of(state)
                                                 : 0);
    return self->place;
}

static sf_count_t tell(void *state)
{
    return ((sound_state *)state)->place;
}

/* The library looks about in the header, so a pipe's start is only peeked at until it is done. */
static sf_count_t read_bytes(void *to, sf_count_t wanted, void *state)
{
    sound_state *self = state;
    const sf_count_t ahead = self->place - (sf_count_t)byte_source_offset(self->source);
    const uint8_t *bytes = NULL;
    size_t got = 0;
    if (ahead < 0 || ahead > PIPE_HEADER_BYTES) {
        const ssize_t count =
            pread(byte_source_descriptor(self->source), to, (size_t)wanted, self->place);
        self->place += count > 0 ? count : 0;
        return count > 0 ? count : 0;
    }
    if (self->failure.status != BP_OK ||
        byte_source_peek(self->source, (size_t)(ahead + wanted), &bytes, &got, &self->failure) !=
            BP_OK ||
        got <= (size_t)ahead) {
        return 0;
    }
    memcpy(to, bytes + ahead, got - (size_t)ahead);
    if (self->opened) {
        byte_source_skip(self->source, got);
    }
    self->place += (sf_count_t)got - ahead;
    return (sf_count_t)got - ahead;
}

static double step_of(int format)
{
    switch (format & SF_FORMAT_SUBMASK) {
    case SF_FORMAT_PCM_U8:
    case SF_FORMAT_PCM_S8:
        return 0x1p-7;
    case SF_FORMAT_PCM_16:
        return 0x1p-15;
    case SF_FORMAT_PCM_24:
    case SF_FORMAT_PCM_32:
        return 0x1p-23;
    default:
        return 0;
    }
}

/* A FLAC header cannot hold a video rate, and by custom gives kHz; that rounds multiples of fsc. */
static double rate_of_flac(const capture_file *file, double header_khz)
{
    double rate_hz = 1000 * header_khz;
    for (int lines = 525; lines <= 625; lines += 100) {
        for (int cycles = 4; cycles <= 10; cycles += 2) {
            const double near_hz = cycles * bp_standard_subcarrier_hz(bp_standard_for_lines(lines));
            rate_hz = fabs(near_hz - 1000 * header_khz) < 1000 ? near_hz : rate_hz;
        }
    }
    if (file->capture->rate_hz == 0) {
        observer_say(
            file->observer, BP_NOTE,
            "%s: its header's %.0f is taken as kHz, and the rate as %.9g Hz; --rate changes that",
            file->facts.name, header_khz, rate_hz);
    }
    return rate_hz;
}

static void settle_facts(capture_file *file, const SF_INFO *info)
{
    const sidecar *said = &file->sidecar;
    const bool ours = said->layout.format == BP_FORMAT_WAV || said->layout.format == BP_FORMAT_FLAC;
    capture_facts *facts = &file->facts;
    facts->rate_hz = ours ? said->layout.rate_hz
                     : (info->format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC
                         ? rate_of_flac(file, info->samplerate)
                         : info->samplerate;
    facts->scale = ours ? SCALE_STATED : SCALE_CUSTOMARY;
    facts->exact = ours;
    facts->standard = said->layout.standard;
    facts->channel = said->layout.channel;
}

static bp_status open_sound(capture_file *file, bp_error *error)
{
    sound_state *self = file->state;
    TRY(load_sndfile(&self->sf, error));
    SF_VIRTUAL_IO io = {length_of, seek, read_bytes, NULL, tell};
    self->source = file->source;
    self->sound = self->sf.open_virtual(&io, SFM_READ, &self->info, self);
    self->opened = true;
    if (!self->sound) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: cannot be read as WAV or FLAC: %s",
                    file->facts.name,
                    self->failure.status ? self->failure.message : self->sf.strerror(NULL));
    }
    settle_facts(file, &self->info);
    file->facts.step = step_of(self->info.format);
    file->facts.samples = byte_source_size(file->source) >= 0 ? (uint64_t)self->info.frames : 0;
    return capture_file_channel(file, (size_t)self->info.channels, &self->channel, error);
}

static bp_status read_sound(capture_file *file, float *samples, size_t wanted, size_t *got,
                            bp_error *error)
{
    sound_state *self = file->state;
    const size_t channels = (size_t)self->info.channels;
    for (sf_count_t frames = 1; frames > 0 && *got < wanted;) {
        frames = self->sf.readf_float(self->sound, self->block,
                                      (sf_count_t)min_size(wanted - *got, BLOCK_VALUES / channels));
        for (sf_count_t i = 0; i < frames; i++) {
            samples[(*got)++] = self->block[(size_t)i * channels + self->channel];
        }
    }
    if (self->failure.status != BP_OK) {
        return FAIL(error, self->failure.status, "%s", self->failure.message);
    }
    return self->sf.error(self->sound) ? FAIL(error, BP_ERROR_FORMAT, "%s: is damaged: %s",
                                              file->facts.name, self->sf.strerror(self->sound))
                                       : BP_OK;
}

static void release_sound(void *state)
{
    sound_state *self = state;
    if (self->sound) {
        (void)self->sf.close(self->sound);
    }
}

const capture_format sound_capture = {sizeof(sound_state), open_sound, read_sound, release_sound};
