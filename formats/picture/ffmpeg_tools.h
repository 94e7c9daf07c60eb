/* What running ffmpeg and ffprobe have in common: how they get their input, and their logs. */
#ifndef FORMATS_PICTURE_FFMPEG_TOOLS_H
#define FORMATS_PICTURE_FFMPEG_TOOLS_H

#include "formats/picture/child.h"

/* The input is always the child's standard input, so no file's name reaches it, to be taken for an
 * option, a protocol or a pattern. By its path it can be sought in. The list of protocols keeps a
 * playlist off the network. */
#define FFMPEG_INPUT_ARGUMENTS(seekable)                                                           \
    "-loglevel", "repeat+level+warning", "-protocol_whitelist", (seekable) ? "file" : "pipe",      \
        "-i", (seekable) ? "file:/dev/stdin" : "pipe:0"

typedef struct {
    uint64_t faults; /* errors, and warnings of damage */
    bool cut_off;
    char quote[400]; /* the first few, or the one that tells of the cut */
} ffmpeg_log;

/* For a child that has ended. */
ffmpeg_log ffmpeg_read_log(const child *tool);

/* The error for a child that could not read `source`, quoting its cause. */
bp_status ffmpeg_failure(const child *tool, const byte_source *source, bp_error *error);

#endif
