/* From frames of codes to streams of volts: through the DACs, to another rate, or both. Sample 0
 * stays at the first code. */
#ifndef CHAIN_ANALOGUE_PATH_H
#define CHAIN_ANALOGUE_PATH_H

#include "chain/rgb/clock_warp.h"
#include "formats/samples/resampler.h"
#include "formats/samples/sample_writer.h"

enum {
    MARGIN_CLOCKS = 512, /* before and after, for a change of rate */
    EDGE_CLOCKS = STAGE_MEMORY_CLOCKS + MARGIN_CLOCKS,
};

typedef struct {
    sample_writer *writer; /* NULL: the channel does not take this path */
    resampler *resampler;  /* NULL: it keeps the rate */
    size_t to_drop;        /* samples */
    uint64_t left;
} analogue_channel;

/* Fill in `design`, whose part is NULL for no DACs, and the channels' writers. Free it also after a
 * failure. */
typedef struct {
    output_stage_design design;
    analogue_channel channels[DAC_CHANNELS];
    output_stage *stage;
    clock_warp *warp; /* NULL for a clean clock */
    bool started;
    uint16_t start[DAC_CHANNELS][EDGE_CLOCKS]; /* of the first frame */
} analogue_path;

/* `clock` may be NULL. */
bp_status analogue_path_open(analogue_path *self, const bp_loop *clock, const bp_raster *raster,
                             bp_error *error);
void analogue_path_free(analogue_path *self);

/* Whether a channel's codes are needed. */
bool analogue_path_reads(const analogue_path *self, size_t channel);

/* A frame has at least EDGE_CLOCKS codes. The first is taken to follow itself. */
bp_status analogue_path_take(analogue_path *self, uint16_t *const codes[DAC_CHANNELS], size_t count,
                             bp_error *error);

/* The last frame is taken to be followed by the first. */
bp_status analogue_path_finish(analogue_path *self, bp_error *error);

#endif
