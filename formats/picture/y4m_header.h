/* The text lines of YUV4MPEG2, as yuv4mpeg(5) and ffmpeg write them. */
#ifndef FORMATS_PICTURE_Y4M_HEADER_H
#define FORMATS_PICTURE_Y4M_HEADER_H

#include "formats/picture/frame.h"

/* "FRAME\n" */
enum {
    Y4M_MARKER_BYTES = 6
};

bp_status y4m_read_stream_header(byte_source *source, frame_format *format, bp_error *error);

/* Takes the line before frame `index`, and its field order where it states one. *got is false at
 * the end of the stream. */
bp_status y4m_read_frame_header(frame_decoder *decoder, uint64_t index, bool *got, bp_error *error);

#endif
