/* The job that serialises a stream. */
#include <stdlib.h>

#include <backporch/sdi.h>

#include "chain/sdi/line_source.h"
#include "core/error.h"
#include "core/setting_rows.h"
#include "formats/output/output_file.h"

#define SETTINGS_OF bp_sdi_encode_options
static const bp_setting settings[] = {
    TEXT_ROW("output", output_path, "FILE", "the line bits; - is standard output"),
    STANDARD_ROW(standard, "of a picture or a pattern"),
    FLAG_ROW("edh", edh, "put an EDH packet into each field"),
    {0},
};

const bp_setting *bp_sdi_encode_settings(void)
{
    return settings;
}

static bp_status run(const bp_sdi_encode_options *options, const bp_observer *observer,
                     line_source *source, output_file **file, bp_error *error)
{
    if (!options->output_path) {
        return FAIL(error, BP_ERROR_ARGUMENT, "no output is named");
    }
    TRY(line_source_open(source, &options->input, options->standard, options->edh, observer,
                         error));
    TRY(source->frames ? frame_source_check_output(source->frames, options->output_path, error)
                       : BP_OK);
    TRY(output_check(&(output_request){options->output_path, OUTPUT_BINARY}, 1,
                     line_source_descriptor(source), error));
    TRY(output_file_open(options->output_path, OUTPUT_BINARY, file, error));
    for (size_t got = 1; got;) {
        TRY(line_source_read(source, &got, error));
        TRY(output_file_write(*file, source->bytes, got, error));
    }
    return output_file_commit(file, 1, error);
}

bp_status bp_sdi_encode(const bp_sdi_encode_options *options, const bp_observer *observer,
                        bp_error *error)
{
    line_source *source = calloc(1, sizeof *source);
    if (!source) {
        return FAIL_MEMORY(error, "the serialiser");
    }
    output_file *file = NULL;
    const bp_status status = run(options, observer, source, &file, error);
    output_file_discard(file);
    line_source_free(source);
    free(source);
    return status;
}
