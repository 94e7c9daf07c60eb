/* What Y4M cannot carry from ffmpeg, asked of ffprobe. */
#ifndef FORMATS_PICTURE_FFPROBE_H
#define FORMATS_PICTURE_FFPROBE_H

#include "formats/picture/frame.h"

typedef struct {
    bool image; /* a format that may hold just one picture */
    bool rgb;
    bool alpha;
    bool deep; /* more than 8 bits */
    bool high_dynamic_range;
    bool part_frame;       /* at the end of a DV file, which ffmpeg fills up without a word */
    bp_field_order fields; /* as the container has it */
    luma_weights weights;
    chroma_siting siting;
} ffprobe_facts;

/* Describes the first video stream, and takes no bytes from `source`. A matrix that cannot be
 * converted is an error, unless `options` overrides it. */
bp_status ffprobe_source(byte_source *source, const picture_reader_options *options,
                         ffprobe_facts *facts, bp_error *error);

#endif
