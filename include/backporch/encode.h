/* Whole jobs: an input to files of samples, or to a BT.656 stream.
 *
 * "-" as an output is standard output. An existing file is replaced only by a finished one. A job
 * can return any bp_status; `observer` and `summary` may be NULL. A process that writes to pipes
 * should ignore SIGPIPE, to get BP_ERROR_CLOSED instead. */
#ifndef BACKPORCH_ENCODE_H
#define BACKPORCH_ENCODE_H

#include "dac.h"
#include "encoder.h"
#include "input.h"
#include "pll.h"
#include "samples.h"

/* Start from bp_encode_options_default(): later releases may add members at the end. */
typedef struct {
    bp_input input;
    bp_encoder_config encoder; /* with no standard, the input picks `pal` or `ntsc` */
    const char *cvbs_path;     /* at least one of the three; the others NULL */
    const char *luma_path;
    const char *chroma_path;
    bp_sample_format format;
    int64_t threads;        /* 0: as many as help */
    const bp_dac_part *dac; /* NULL: codes; else the volts of this part, oversampled */
    double rate_hz;         /* 0: the clock's, or the DACs'; or BP_RATE_4FSC */
    const bp_loop *clock;   /* NULL: clean; else the DACs' clock is locked to the line by this */
} bp_encode_options;

BP_API bp_encode_options bp_encode_options_default(void);

/* The members of bp_encode_options by name, but for `input` and `encoder`. The table is static. */
BP_API const bp_setting *bp_encode_settings(void);

/* Sample 0 of each file is 0H of line 1. Overload is clipped, and counted in a warning. */
BP_API bp_status bp_encode(const bp_encode_options *options, const bp_observer *observer,
                           bp_input_summary *summary, bp_error *error);

typedef enum {
    BP_WORDS_8_BIT,  /* bytes */
    BP_WORDS_10_BIT, /* right-aligned in little-endian 16 */
} bp_word_size;

/* Start from bp_stream_options_default(): later releases may add members at the end. */
typedef struct {
    bp_input input;
    const bp_standard *standard; /* NULL: the input picks `pal` or `ntsc` */
    const char *output_path;
    bp_word_size word_size;
} bp_stream_options;

BP_API bp_stream_options bp_stream_options_default(void);

/* The members of bp_stream_options by name, but for `input`. The table is static. */
BP_API const bp_setting *bp_stream_settings(void);

/* Writes whole frames, from the first word of line 1's EAV. */
BP_API bp_status bp_stream(const bp_stream_options *options, const bp_observer *observer,
                           bp_input_summary *summary, bp_error *error);

#endif
