/* A simulator's dump, one hexadecimal word a sample. */
#include <math.h>

#include "core/error.h"
#include "formats/capture/capture_file.h"
#include "formats/text/hex_words.h"

static bp_status open_hex(capture_file *file, bp_error *error)
{
    hex_words *words = file->state;
    size_t channel = 0;
    words->text.source = file->source;
    file->facts.step = 1;
    return capture_file_channel(file, 1, &channel, error);
}

static bp_status read_hex(capture_file *file, float *samples, size_t wanted, size_t *got,
                          bp_error *error)
{
    hex_words *words = file->state;
    for (bool more = true; more && *got < wanted;) {
        logic_word word;
        TRY(hex_words_next(words, &word, &more, error));
        if (more) {
            TRY(capture_file_put(file, word.unknown ? NAN : (double)word.value,
                                 words->text.line_number, samples, got, error));
        }
    }
    return BP_OK;
}

static void release_hex(void *state)
{
    text_reader_free(&((hex_words *)state)->text);
}

const capture_format hex_capture = {sizeof(hex_words), open_hex, read_hex, release_hex};
