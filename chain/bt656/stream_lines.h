/* A BT.656 file as numbered lines, with the faults of each. */
#ifndef CHAIN_BT656_STREAM_LINES_H
#define CHAIN_BT656_STREAM_LINES_H

#include "encoder/kernels/kernels.h"
#include "encoder/retimer/retimer.h"
#include "formats/bt656/word_reader.h"

typedef enum {
    FAULT_SHORT_LINE,
    FAULT_LONG_LINE,
    FAULT_LOST_LINES,
    FAULT_EXTRA_LINES,
    FAULT_CORRECTED_CODE,
    FAULT_UNCORRECTABLE_CODE,
    FAULT_MISSING_CODE,
    FAULT_WRONG_F,
    FAULT_WRONG_V,
    FAULT_RESERVED_WORD,
    FAULT_KINDS,
} fault_kind;

/* As measurements of `inspect`. */
extern const char *const fault_names[FAULT_KINDS];

typedef struct {
    fault_kind kind;
    uint64_t count;
    int64_t byte;
    int line;       /* 0 when unknown */
    int64_t detail; /* the line's length in words, the byte XY, or the reserved word */
} stream_fault;

typedef struct {
    void (*fault)(void *context, const stream_fault *fault);
    /* May be NULL. */
    void (*packet)(void *context, const uint16_t *words, size_t count, int64_t byte, int line);
    void *context;
} stream_listener;

typedef struct {
    word_reader reader;
    retimer retimer;
    stream_listener listener;
    const encoder_kernels *kernels;
    const bp_raster *raster;
    size_t black_words;   /* of a frame that stands for the last clean one, still to come */
    int64_t first_byte;   /* of that frame */
    size_t picture_words; /* that the last stream_lines_take found */
} stream_lines;

/* `self` must not move afterwards. Free it also after a failure. */
bp_status stream_lines_init(stream_lines *self, byte_source *source, const word_layout *layout,
                            stream_listener listener, bp_error *error);
void stream_lines_free(stream_lines *self);

/* For a stream whose frames so far were taken as clean: a black one comes first. */
void stream_lines_resume(stream_lines *self);

/* Moves self->retimer.line on, and tells the faults that lie between it and the line before. */
bp_status stream_lines_next(stream_lines *self, bool *got, bp_error *error);

/* Tells the faults and packets of the current line, and writes its 1440 picture words: padded with
 * black, with black for packets, and clear of the reserved values. */
void stream_lines_take(stream_lines *self, uint16_t *picture);

/* The byte at which the current line starts, and its number; 0 when that is unknown. */
int64_t stream_lines_byte(const stream_lines *self);
int stream_lines_number(const stream_lines *self);

/* After the end: words behind the last line, when they are too many for a cut-off line; else 0. */
int64_t stream_lines_codeless_tail(const stream_lines *self);

/* Whether the stream's first line came with its EAV. */
bool stream_lines_starts_whole(const stream_lines *self);

#endif
