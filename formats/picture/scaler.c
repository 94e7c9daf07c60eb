#include "formats/picture/scaler.h"

#include <stdlib.h>

#include "core/error.h"
#include "formats/late/zimg.h"

struct scaler {
    zimg_functions zimg;
    int plane;
    int fields; /* 1 for a progressive frame */
    zimg_filter_graph *graphs[2];
    void *scratch;
    frame result;
};

/* Samples along one axis, in the luma samples of their own picture. */
typedef struct {
    double first;
    int step;
    int count;
} sample_grid;

static bp_status fail_zimg(const scaler *self, bp_error *error)
{
    char cause[256];
    const bool memory = self->zimg.get_last_error(cause, sizeof cause) == ZIMG_ERROR_OUT_OF_MEMORY;
    return FAIL(error, memory ? BP_ERROR_MEMORY : BP_ERROR_FORMAT, "cannot scale the picture: %s",
                cause);
}

/* The span of `from`, in its own samples, that puts zimg's output on `to`. `scale` is the source's
 * luma samples for each of the result's; the edges of the two pictures meet. */
static void find_span(sample_grid from, sample_grid to, double scale, double *start, double *length)
{
    const double ratio = scale * to.step / from.step;
    const double first = ((to.first + 0.5) * scale - 0.5 - from.first) / from.step;
    *start = first + 0.5 - 0.5 * ratio;
    *length = ratio * to.count;
}

static sample_grid source_columns(const frame_format *format, int plane)
{
    const int step = plane ? 1 << format->chroma_shift_across : 1;
    return (sample_grid){format->siting.across * (step - 1), step,
                         frame_plane_width(format, plane)};
}

static sample_grid source_rows(const frame_format *format, int plane, int field, int fields)
{
    const int step = plane ? 1 << format->chroma_shift_down : 1;
    const double within = format->siting.down * (step - 1);
    /* Centred chroma keeps its place in the frame, a quarter and three quarters of the way between
     * a field's rows (H.262 figure 6-2). Co-sited chroma lies on its own field's rows. */
    const double first =
        format->siting.down == 0.5 ? field * step + within : field + within * fields;
    const int count = (frame_plane_height(format, plane) - field + fields - 1) / fields;
    return (sample_grid){first, step * fields, count};
}

/* Limited range makes a change of depth a plain shift. */
static zimg_image_format grey_format(const scaler *self, int width, int height, int bits)
{
    zimg_image_format image;
    self->zimg.image_format_default(&image, ZIMG_API_VERSION);
    image.width = (unsigned)width;
    image.height = (unsigned)height;
    image.pixel_type = bits > 8 ? ZIMG_PIXEL_WORD : ZIMG_PIXEL_BYTE;
    image.depth = (unsigned)bits;
    image.color_family = ZIMG_COLOR_GREY;
    image.pixel_range = ZIMG_RANGE_LIMITED;
    return image;
}

static zimg_filter_graph *build_graph(const scaler *self, const frame_format *format,
                                      const placement *place, int step, int field)
{
    const sample_grid columns = source_columns(format, self->plane);
    const sample_grid rows = source_rows(format, self->plane, field, self->fields);
    const sample_grid to_columns = {0, step, place->width / step};
    const sample_grid to_rows = {field, self->fields, place->height / self->fields};
    zimg_image_format from = grey_format(self, columns.count, rows.count, format->bits);
    const zimg_image_format to = grey_format(self, to_columns.count, to_rows.count, 16);
    find_span(columns, to_columns, (double)format->width / place->width, &from.active_region.left,
              &from.active_region.width);
    find_span(rows, to_rows, (double)format->height / place->height, &from.active_region.top,
              &from.active_region.height);
    zimg_graph_builder_params params;
    self->zimg.graph_builder_params_default(&params, ZIMG_API_VERSION);
    params.resample_filter = ZIMG_RESIZE_SPLINE36;
    params.dither_type = ZIMG_DITHER_NONE;
    return self->zimg.filter_graph_build(&from, &to, &params);
}

bp_status scaler_create(const frame_format *format, int plane, const placement *place, int step,
                        scaler **made, bp_error *error)
{
    scaler *self = calloc(1, sizeof *self);
    *made = self;
    if (!self) {
        return FAIL_MEMORY(error, "a scaler");
    }
    TRY(load_zimg(&self->zimg, error));
    self->plane = plane;
    self->fields = frame_is_interlaced(format) ? 2 : 1;
    size_t scratch_bytes = 0;
    for (int field = 0; field < self->fields; field++) {
        size_t bytes = 0;
        self->graphs[field] = build_graph(self, format, place, step, field);
        if (!self->graphs[field] || self->zimg.filter_graph_get_tmp_size(
                                        self->graphs[field], &bytes) != ZIMG_ERROR_SUCCESS) {
            return fail_zimg(self, error);
        }
        scratch_bytes = bytes > scratch_bytes ? bytes : scratch_bytes;
    }
    self->scratch = frame_aligned_memory(scratch_bytes);
    if (!self->scratch) {
        return FAIL_MEMORY(error, "a scaler");
    }
    const frame_format result = {
        .width = place->width / step, .height = place->height, .bits = 16, .family = FRAME_GREY};
    return frame_allocate(&self->result, &result, error);
}

bp_status scaler_run(scaler *self, const frame *in, bp_error *error)
{
    for (int field = 0; field < self->fields; field++) {
        const zimg_image_buffer_const from = {
            ZIMG_API_VERSION,
            {{frame_row(in, self->plane, field),
              (ptrdiff_t)in->stride_bytes[self->plane] * self->fields, ZIMG_BUFFER_MAX}}};
        const zimg_image_buffer to = {
            ZIMG_API_VERSION,
            {{frame_row(&self->result, 0, field),
              (ptrdiff_t)self->result.stride_bytes[0] * self->fields, ZIMG_BUFFER_MAX}}};
        if (self->zimg.filter_graph_process(self->graphs[field], &from, &to, self->scratch, NULL,
                                            NULL, NULL, NULL) != ZIMG_ERROR_SUCCESS) {
            return fail_zimg(self, error);
        }
    }
    return BP_OK;
}

const uint16_t *scaler_row(const scaler *self, int row)
{
    return frame_row(&self->result, 0, row);
}

void scaler_destroy(scaler *self)
{
    if (self) {
        for (int field = 0; field < self->fields; field++) {
            self->zimg.filter_graph_free(self->graphs[field]);
        }
        free(self->scratch);
        frame_free(&self->result);
        free(self);
    }
}
