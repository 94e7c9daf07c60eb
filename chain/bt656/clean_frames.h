/* The quick way through a stream that starts with a frame and has no fault at all. At the
 * first frame that is not so, the re-timer takes over. */
#ifndef CHAIN_BT656_CLEAN_FRAMES_H
#define CHAIN_BT656_CLEAN_FRAMES_H

#include <backporch/standard.h>

#include "formats/bt656/word_reader.h"

/* If the next frame is clean, takes its bytes. Otherwise it takes nothing. */
bp_status clean_frame_read(const word_reader *reader, const bp_raster *raster, uint8_t *frame,
                           bool *got, bp_error *error);

/* The words of a black frame, from word `first` on; for the re-timer to have seen a clean one. */
void black_frame_words(const bp_raster *raster, size_t first, size_t count, uint16_t *words);

#endif
