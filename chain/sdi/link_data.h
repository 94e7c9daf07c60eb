/* What goes into the link, and what is made of the bits that come out. */
#ifndef CHAIN_SDI_LINK_DATA_H
#define CHAIN_SDI_LINK_DATA_H

#include <backporch/sdi.h>

#include "chain/sdi/line_source.h"
#include "formats/output/output_file.h"

enum {
    PREAMBLE_BITS = 32768 /* of PRBS, for the cable to settle and the clock to lock */
};

/* Start from zeros, and free it also after a failure. */
typedef struct {
    bp_input input;
    bool has_source;
    line_source source;
    size_t taken;
    size_t size;
    uint32_t prbs;
    uint64_t bits;    /* given so far */
    uint64_t end_bit; /* of those that count; moves down when the source ends */

    output_file *file;
    bool writes_words;
    deserialiser receiver;
    size_t received_bits;
    uint8_t received[DESERIALISER_BYTES];
    uint16_t words[DESERIALISER_BYTES];
    uint8_t packed[2 * DESERIALISER_BYTES];
} link_data;

bp_status link_data_open(link_data *self, const bp_sdi_link_options *options,
                         const bp_observer *observer, bp_error *error);
void link_data_free(link_data *self);

/* The preamble, the data, and then PRBS for ever. */
bp_status link_data_next(link_data *self, uint8_t *word, bp_error *error);

bp_status link_data_receive(link_data *self, bool bit, bp_error *error);
bp_status link_data_commit(link_data *self, bp_error *error);

#endif
