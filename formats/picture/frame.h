/* A frame as its source holds it, and the decoder that each kind of source has. */
#ifndef FORMATS_PICTURE_FRAME_H
#define FORMATS_PICTURE_FRAME_H

#include "formats/picture/picture_reader.h"

typedef enum {
    FRAME_YCBCR,
    FRAME_GREY, /* the first plane only */
    FRAME_RGB,
} frame_family;

/* Unknown when either part is 0. */
typedef struct {
    uint32_t numerator;
    uint32_t denominator;
} frame_ratio;

/* The shares of red and blue in luma. Zero when the source does not say. */
typedef struct {
    double red;
    double blue;
} luma_weights;

#define WEIGHTS_BT601                                                                              \
    {                                                                                              \
        0.299, 0.114                                                                               \
    }
#define WEIGHTS_BT709                                                                              \
    {                                                                                              \
        0.2126, 0.0722                                                                             \
    }

/* Where a chroma sample lies among the luma samples that it covers: 0 on the first, 0.5 in the
 * middle, 1 on the last. */
typedef struct {
    double across;
    double down;
} chroma_siting;

typedef struct {
    int width;
    int height; /* 0 until the decoder is started, where only the raster can tell */
    int bits;   /* above 8, samples are uint16_t */
    frame_family family;
    int chroma_shift_across; /* log2 of the subsampling */
    int chroma_shift_down;
    chroma_siting siting;
    bool full_range;
    bool range_stated;
    int rgb_white; /* the code of full scale; black is 0 */
    luma_weights weights;
    bp_field_order fields; /* of the frame last read */
    frame_ratio pixel_aspect;
    frame_ratio rate_hz;
    bool still;
    uint64_t frames; /* 0 when unknown */
} frame_format;

typedef struct {
    uint8_t *planes[3];
    size_t stride_bytes[3];
} frame;

/* The first member of each decoder. */
typedef struct frame_decoder {
    frame_format format;
    byte_source *source;
    const bp_observer *observer;
    /* May be NULL. */
    void (*start)(struct frame_decoder *self, const bp_raster *raster);
    bp_status (*read)(struct frame_decoder *self, const frame *out, bool *got, bp_error *error);
    void (*close)(struct frame_decoder *self);
} frame_decoder;

/* Each reads its header, and sets *decoder only on success. */
typedef bp_status frame_decoder_open(byte_source *source, const picture_reader_options *options,
                                     const bp_observer *observer, frame_decoder **decoder,
                                     bp_error *error);
frame_decoder_open png_decoder_open, y4m_decoder_open, raw_decoder_open, ffmpeg_decoder_open;

/* The `close` of a decoder that holds nothing else. */
void frame_decoder_free(frame_decoder *self);

/* The error for frame `index` (from 0), which starts at `offset` and has `got` bytes of `wanted`.
 */
bp_status frame_cut_off(const frame_decoder *decoder, uint64_t index, uint64_t offset, size_t got,
                        size_t wanted, const char *way_out, bp_error *error);

/* BP_ERROR_FORMAT for a size that is empty or absurd. */
bp_status frame_check_size(const char *name, int64_t width, int64_t height, bp_error *error);

/* 0 when unknown. */
double frame_ratio_value(frame_ratio ratio);

bool frame_is_interlaced(const frame_format *format);
int frame_plane_count(const frame_format *format);
int frame_plane_width(const frame_format *format, int plane);
int frame_plane_height(const frame_format *format, int plane);
size_t frame_row_bytes(const frame_format *format, int plane);

/* The samples of all planes, with no padding. */
size_t frame_packed_bytes(const frame_format *format);

/* Memory aligned for zimg, to be given to free(). NULL when there is none. */
void *frame_aligned_memory(size_t bytes);

/* Makes planes whose rows are aligned for zimg. Free them also on failure. */
bp_status frame_allocate(frame *self, const frame_format *format, bp_error *error);
void frame_free(frame *self);

static inline void *frame_row(const frame *self, int plane, int row)
{
    return self->planes[plane] + (size_t)row * self->stride_bytes[plane];
}

/* In place of picture_reader_start and _read: frames as the source has them, which hold until the
 * next call. *next is NULL after the last. */
bp_status picture_reader_start_plain(picture_reader *self, const frame_format **format,
                                     bp_error *error);
bp_status picture_reader_read_plain(picture_reader *self, const frame **next, bp_error *error);

#endif
