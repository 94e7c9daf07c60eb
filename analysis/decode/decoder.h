/* From composite lines to a picture: a comb filter for NTSC, a notch and a delay line for PAL. */
#ifndef BACKPORCH_ANALYSIS_DECODE_DECODER_H
#define BACKPORCH_ANALYSIS_DECODE_DECODER_H

#include "analysis/decode/frame_store.h"
#include "formats/picture/picture_writer.h"

/* 720 pixels of each picture line; or with `whole_raster` every line whole, from 2 us before 0H,
 * with the sync tip as black. Lines that the store lacks are black. The caller frees
 * picture->pixels, also after a failure. */
bp_status decode_frame(const frame_store *store, const video_facts *facts, bool whole_raster,
                       plain_picture *picture, bp_error *error);

#endif
