/* What the tests of the picture readers share. */
#ifndef TESTS_FORMATS_PICTURE_READING_H
#define TESTS_FORMATS_PICTURE_READING_H

#include "tests/support/testing.h"

#include "formats/picture/picture_reader.h"

#define FFMPEG "ffmpeg -nostdin -v error -y "

/* All that came of reading an input. */
typedef struct {
    bp_status status;
    bp_error error;
    int suggested_lines;
    bool still;
    uint64_t promised_frames;
    int frames;
    picture last;
    char notes[2048];
    char warnings[2048];
} reading;

/* Reads at most `most_frames`, and closes `source`. The result holds until the next call. */
const reading *read_source(byte_source *source, int lines, picture_reader_options options,
                           int most_frames);

/* Reads a whole file. */
const reading *read_with(const char *path, int lines, picture_reader_options options);

/* The same, with the kind told from the content; the reading must succeed. */
const reading *read_good(const char *path, int lines);

/* The same, but it must fail with a message that holds the path and `part`. */
const reading *read_bad(const char *path, const char *part);

/* A sample of the last picture as a 10-bit code; `x` counts in the plane's own samples. */
int code_at(const reading *result, int plane, int x, int row);

/* The luma of the last picture is above black in exactly this rectangle. */
void assert_lit(const reading *result, int left, int top, int width, int height);

/* The pixel at an even `x`. */
void assert_colour(const reading *result, int x, int row, int luma, int cb, int cr);

/* The last picture has the same bytes as the end of a file of planar 4:2:2. */
void assert_planes_end(const reading *result, const char *path);

typedef int sample_function(int plane, int x, int row);

/* One frame. The shifts are log2 of the chroma subsampling. */
typedef struct {
    int width;
    int height;
    const char *tags;
    int bits;
    int planes;
    int shift_across;
    int shift_down;
} y4m_shape;

void write_y4m(const char *path, y4m_shape shape, sample_function *sample);

#endif
