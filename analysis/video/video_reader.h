/* Finds sync and burst in a capture, names its standard, and gives it line by line. */
#ifndef ANALYSIS_VIDEO_VIDEO_READER_H
#define ANALYSIS_VIDEO_VIDEO_READER_H

#include "analysis/video/video.h"
#include "formats/capture/capture_reader.h"

typedef struct {
    const bp_standard *standard; /* NULL: as detected */
    bool scale_to_sync;          /* even if the volts are known */
} video_options;

typedef struct video_reader video_reader;

/* `capture` is borrowed. No sync, and a rate under 12 MHz, are errors. Sets *reader to NULL on
 * failure. */
bp_status video_open(capture_reader *capture, const video_options *options, video_reader **reader,
                     bp_error *error);

/* NULL is allowed. */
void video_close(video_reader *self);

const video_facts *video_facts_of(const video_reader *self);

/* Every line from the first whose 0H is in the capture, also those that lack their sync. *line
 * holds until the next call, and is NULL at the end. */
bp_status video_read(video_reader *self, const video_line **line, bp_error *error);

#endif
