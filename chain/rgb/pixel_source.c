#include "chain/rgb/pixel_source.h"

#include <stdlib.h>
#include <string.h>

#include "chain/input_kind.h"
#include "chain/sdi/unwrap.h"
#include "core/error.h"
#include "core/observer.h"
#include "vectors/stream_builder.h"

static bp_status open_frames(pixel_source *self, bp_error *error)
{
    byte_source *opened = self->bytes;
    self->bytes = NULL;
    self->plain_input = *self->input;
    self->plain_input.overlay = (bp_overlay){0};
    self->is_still = !opened;
    TRY(frame_source_adopt(&self->plain_input, opened, NULL, self->observer, &self->frames, error));
    TRY(source_frame_create(self->frames, &self->lines, error));
    const frame_format format = {.width = PICTURE_WIDTH,
                                 .height = frame_source_standard(self->frames)->raster->lines == 625
                                               ? PICTURE_ROWS_625
                                               : PICTURE_ROWS_525,
                                 .bits = 10,
                                 .chroma_shift_across = 1,
                                 .weights = WEIGHTS_BT601};
    TRY(frame_allocate(&self->woven, &format, error));
    return rgb_converter_prepare(&self->converter, &format, self->mode.across.active,
                                 self->mode.down.active, true, error);
}

static bp_status open_input(pixel_source *self, bp_error *error)
{
    const bp_input *input = self->input;
    input_kind kind;
    if (input_is_pattern(input)) {
        return open_frames(self, error);
    }
    TRY(stream_source_open(input->path, self->observer, &self->bytes, error));
    TRY(input_kind_find(self->bytes, input, self->observer, &kind, error));
    if (kind.stream.packing) {
        return open_frames(self, error);
    }
    TRY(input_open_pictures(self->bytes, input, &kind, self->observer, &self->pictures, error));
    self->is_still = picture_reader_is_still(self->pictures);
    const frame_format *format = NULL;
    TRY(picture_reader_start_plain(self->pictures, &format, error));
    return rgb_converter_prepare(&self->converter, format, self->mode.across.active,
                                 self->mode.down.active, false, error);
}

bp_status pixel_source_open(pixel_source *self, const bp_input *input, const vga_mode *mode,
                            const bp_observer *observer, bp_error *error)
{
    *self = (pixel_source){.input = input, .observer = observer, .mode = *mode};
    if (!input->path) {
        return FAIL(error, BP_ERROR_ARGUMENT, "no input is named");
    }
    TRY(bp_settings_check(bp_input_settings(), input, error));
    bp_input plain = *input;
    plain.vbi = (bp_vbi){0};
    plain.loop = false;
    for (const bp_setting *row = bp_input_settings(); row->name; row++) {
        if (bp_setting_differs(row, input, &plain)) {
            return FAIL(error, BP_ERROR_ARGUMENT, "--%s has no meaning for VGA", row->name);
        }
    }
    TRY(overlay_open(&self->layers, &input->overlay, mode->across.active, mode->down.active,
                     error));
    self->pixels =
        malloc((size_t)mode->across.active * (size_t)mode->down.active * sizeof *self->pixels);
    return self->pixels ? open_input(self, error) : FAIL_MEMORY(error, "a frame");
}

void pixel_source_free(pixel_source *self)
{
    source_frame_destroy(self->lines);
    frame_source_close(self->frames);
    picture_reader_close(self->pictures);
    byte_source_close(self->bytes);
    frame_free(&self->woven);
    rgb_converter_free(&self->converter);
    overlay_free(&self->layers);
    free(self->pixels);
}

int pixel_source_descriptor(const pixel_source *self)
{
    return self->frames ? frame_source_descriptor(self->frames)
                        : byte_source_descriptor(self->bytes);
}

static void weave_lines(pixel_source *self)
{
    const bp_raster *raster = frame_source_standard(self->frames)->raster;
    for (int line = 1; line <= raster->lines; line++) {
        const int row = stream_row_of_line(raster, line);
        const uint16_t *words = source_frame_line(self->lines, line) + raster->active_word;
        for (size_t i = 0; row >= 0 && i < BT656_ACTIVE_WORDS; i++) {
            ((uint16_t *)frame_row(&self->woven, i % 2 ? 0 : 1 + (int)(i / 2 % 2),
                                   row))[i % 2 ? i / 2 : i / 4] = words[i];
        }
    }
}

static bp_status read_picture(pixel_source *self, const frame **picture_read, bp_error *error)
{
    bool got = false;
    if (self->frames) {
        TRY(frame_source_read(self->frames, self->lines, &got, error));
        if (got) {
            weave_lines(self);
        } else {
            frame_source_finish(self->frames, "", NULL);
        }
        *picture_read = got ? &self->woven : NULL;
        return BP_OK;
    }
    for (int64_t left = self->delivered || self->is_still ? 0 : self->input->skip_frames; left >= 0;
         left--) {
        TRY(picture_reader_read_plain(self->pictures, picture_read, error));
        left = *picture_read ? left : 0;
    }
    return BP_OK;
}

bp_status pixel_source_read(pixel_source *self, bool *got, bp_error *error)
{
    const uint64_t wanted = self->input->frames ? (uint64_t)self->input->frames : self->is_still;
    *got = !wanted || self->delivered < wanted;
    if (*got && !(self->is_still && self->delivered)) {
        const frame *source = NULL;
        TRY(read_picture(self, &source, error));
        *got = source;
        TRY(source ? rgb_converter_run(&self->converter, source, self->pixels, error) : BP_OK);
    }
    self->delivered += *got;
    if (!*got && self->pictures && self->delivered && self->delivered < wanted) {
        observer_say(self->observer, BP_WARNING, "%s: has fewer frames than were asked for",
                     self->input->path);
    }
    return self->delivered
               ? observer_progress(self->observer, self->delivered, wanted, error)
               : FAIL(error, BP_ERROR_FORMAT, "%s: has no frame to show", self->input->path);
}

void pixel_source_line(const pixel_source *self, int line, uint32_t *pixels)
{
    const vga_mode *mode = &self->mode;
    memset(pixels, 0, (size_t)vga_total(mode->across) * sizeof *pixels);
    if (vga_is_active(mode->down, line)) {
        const int row = line - vga_first_active(mode->down);
        pixels += vga_first_active(mode->across);
        memcpy(pixels, self->pixels + (size_t)row * (size_t)mode->across.active,
               (size_t)mode->across.active * sizeof *pixels);
        if (self->layers.options) {
            overlay_pixels(&self->layers, (uint64_t)self->input->skip_frames + self->delivered - 1,
                           row, pixels);
        }
    }
}
