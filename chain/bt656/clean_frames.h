/* The quick way through a stream of 8 bits that starts with a frame and has no fault at all. At the
 * first frame that is not so, the re-timer takes over. */
#ifndef CHAIN_BT656_CLEAN_FRAMES_H
#define CHAIN_BT656_CLEAN_FRAMES_H

#include <backporch/standard.h>

#include "formats/byte_source.h"

/* If the next frame is clean, takes its bytes. Otherwise it takes nothing. */
bp_status clean_frame_read(byte_source *source, const bp_raster *raster, uint8_t *frame, bool *got,
                           bp_error *error);

/* The words of a black frame, from word `first` on; for the re-timer to have seen a clean one. */
void black_frame_words(const bp_raster *raster, size_t first, size_t count, uint16_t *words);

#endif
