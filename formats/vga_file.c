#include "formats/vga_file.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "core/error.h"
#include "core/text.h"

static const char magic[] = "Backporch VGA ";
static const char rate_key[] = "\nrate_hz ";
static const char mode_key[] = "\nmodeline ";

void vga_file_head(const vga_mode *mode, double rate_hz, char head[VGA_HEAD_BYTES])
{
    char modeline[MODELINE_BYTES];
    vga_mode_format(mode, modeline);
    memset(head, 0, VGA_HEAD_BYTES);
    text_format(head, VGA_HEAD_BYTES, "%s1%s%.17g%s%s\n", magic, rate_key, rate_hz, mode_key,
                modeline);
}

bp_status vga_file_open(const char *path, vga_file *self, bp_error *error)
{
    TRY(byte_source_open(path, &self->source, error));
    const char *name = byte_source_name(self->source);
    char head[VGA_HEAD_BYTES + 1] = {0};
    size_t got = 0;
    TRY(byte_source_read(self->source, head, VGA_HEAD_BYTES, &got, error));
    if (strncmp(head, magic, strlen(magic)) != 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: is not a file of 'backporch vga'", name);
    }
    if (strncmp(head + strlen(magic), "1\n", 2) != 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: its version needs a later release", name);
    }
    if (byte_source_size(self->source) < 0) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "%s: is read several times over, so it must be a file, not a pipe", name);
    }
    const char *rate = strstr(head, rate_key);
    char *modeline = strstr(head, mode_key);
    self->rate_hz = rate ? text_to_double(rate + strlen(rate_key), NULL) : 0;
    self->samples = (byte_source_size(self->source) - VGA_HEAD_BYTES) / VGA_SAMPLE_BYTES;
    if (modeline) {
        modeline[1 + strcspn(modeline + 1, "\n")] = '\0';
    }
    if (!(self->rate_hz >= 1e6 && self->rate_hz <= 1e11) || !modeline ||
        vga_mode_read(modeline + strlen(mode_key), &self->written, NULL) != BP_OK ||
        self->samples < 1) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: its head is damaged, or it has no samples", name);
    }
    return BP_OK;
}

bp_status vga_file_read(const vga_file *self, int64_t first, size_t count, uint8_t *bytes,
                        bp_error *error)
{
    while (count) {
        const int64_t place = (first % self->samples + self->samples) % self->samples;
        const size_t length = min_size(count, (size_t)(self->samples - place));
        errno = ENODATA;
        if (pread(byte_source_descriptor(self->source), bytes, length * VGA_SAMPLE_BYTES,
                  VGA_HEAD_BYTES + place * VGA_SAMPLE_BYTES) !=
            (ssize_t)(length * VGA_SAMPLE_BYTES)) {
            return FAIL_SYSTEM(error, errno, "%s: cannot read", byte_source_name(self->source));
        }
        bytes += length * VGA_SAMPLE_BYTES;
        first += (int64_t)length;
        count -= length;
    }
    return BP_OK;
}
