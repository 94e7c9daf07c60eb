#include "chain/sdi/link_data.h"

#include <string.h>

#include "chain/sdi/unwrap.h"
#include "core/error.h"
#include "core/names.h"
#include "link/sdi/transmitter.h"

enum {
    USUAL_BITS = 1000000
};

bp_status link_data_open(link_data *self, const bp_sdi_link_options *options,
                         const bp_observer *observer, bp_error *error)
{
    const bool checks = options->data && names_equal(options->data, "checkfield");
    self->has_source = options->data && !names_equal(options->data, "prbs31");
    self->prbs = 0x2545F491;
    /* The check field shows its runs about once in 511 lines. */
    const uint64_t usual_bits =
        checks ? 4 * (uint64_t)SDI_WORD_BITS * bp_standard_frame_clocks(bp_standard_for_lines(625))
        : self->has_source ? UINT64_MAX / 16
                           : USUAL_BITS;
    self->end_bit = PREAMBLE_BITS + (options->bits ? (uint64_t)options->bits : usual_bits);
    self->input = (bp_input){.path = checks ? "pattern:checkfield" : options->data, .loop = checks};
    TRY(self->has_source
            ? line_source_open(&self->source, &self->input, NULL, false, observer, error)
            : BP_OK);
    const output_request outputs[] = {{options->output_path, OUTPUT_BINARY},
                                      {options->plot_path, OUTPUT_TEXT}};
    TRY(output_check(outputs, COUNT_OF(outputs),
                     self->has_source ? line_source_descriptor(&self->source) : -1, error));
    if (!options->output_path) {
        return BP_OK;
    }
    const char *dot = strrchr(options->output_path, '.');
    self->writes_words = !dot || !names_equal(dot, ".sdi");
    if (self->writes_words && !self->has_source) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "PRBS has no words; give --data, or end the output's name in .sdi");
    }
    return output_file_open(options->output_path, OUTPUT_BINARY, &self->file, error);
}

void link_data_free(link_data *self)
{
    line_source_free(&self->source);
    output_file_discard(self->file);
}

bp_status link_data_next(link_data *self, uint8_t *word, bp_error *error)
{
    const bool due = self->has_source && self->bits >= PREAMBLE_BITS && self->bits < self->end_bit;
    if (due && self->taken == self->size) {
        self->taken = 0;
        TRY(line_source_read(&self->source, &self->size, error));
        self->end_bit = self->size ? self->end_bit : self->bits;
    }
    *word = due && self->size ? self->source.bytes[self->taken++] : prbs31_word(&self->prbs);
    self->bits += 8;
    return BP_OK;
}

static bp_status flush(link_data *self, bp_error *error)
{
    const size_t size = (self->received_bits + 7) / 8;
    self->received_bits = 0;
    if (!self->writes_words) {
        return output_file_write(self->file, self->received, size, error);
    }
    const size_t count = deserialiser_run(&self->receiver, self->received, size, self->words);
    pack_words(self->words, count, self->packed);
    return output_file_write(self->file, self->packed, 2 * count, error);
}

bp_status link_data_receive(link_data *self, bool bit, bp_error *error)
{
    uint8_t *byte = &self->received[self->received_bits / 8];
    *byte = (uint8_t)((self->received_bits % 8 ? *byte : 0) | bit << self->received_bits % 8);
    return ++self->received_bits == 8 * sizeof self->received ? flush(self, error) : BP_OK;
}

bp_status link_data_commit(link_data *self, bp_error *error)
{
    if (!self->file) {
        return BP_OK;
    }
    TRY(self->received_bits ? flush(self, error) : BP_OK);
    TRY(flush(self, error));
    return output_file_commit(&self->file, 1, error);
}
