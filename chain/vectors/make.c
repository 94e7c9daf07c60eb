/* The job that makes a vector set. */
#include <stdlib.h>
#include <string.h>

#include "chain/input_kind.h"
#include "chain/vectors/manifest.h"
#include "chain/vectors/stimulus.h"
#include "core/error.h"
#include "core/names.h"
#include "core/setting_rows.h"
#include "core/workers.h"
#include "encoder/taps.h"

#define SETTINGS_OF bp_vectors_make_options
static const bp_setting settings[] = {
    TEXT_ROW("output", folder, "DIR", "the set's folder"),
    TEXT_ROW("taps", taps, "LIST",
             "all, or of decoder, fvh, word, line, frame, phase, sine, cosine, sync, gate, burst, "
             "y, u, v, u_keyed, v_keyed"),
    TEXT_ROW("format", formats, "LIST", "besides hex: bin, csv, vcd, stil"),
    TEXT_ROW("lines", lines, "FIRST-LAST", "only these lines, counted on through the frames"),
    TEXT_ROW("mode", vga_mode, "WxH@HZ", "vectors of VGA in this mode"),
    FLAG_ROW("tables", tables, "the model's tables and coefficients too"),
    FLAG_ROW("detect", detect, "the chip finds pal or ntsc from the stream"),
    FLAG_ROW("verbatim", verbatim, "take a BT.656 input with its faults"),
    FLAG_ROW("manifest-only", manifest_only, "digests and signatures without the bulk"),
    OPTIONAL_ROW("threads", threads, INTEGER, "N", 1, MOST_WORKERS,
                 "the set is the same for any number"),
    {0},
};

bp_vectors_make_options bp_vectors_make_options_default(void)
{
    return (bp_vectors_make_options){.encoder = bp_encoder_config_default()};
}

const bp_setting *bp_vectors_make_settings(void)
{
    return settings;
}

static json_t *origin_of(const bp_vectors_make_options *options, const stimulus *source)
{
    const char *path = options->input.path;
    const bool named = source->suite || input_is_pattern(&options->input);
    return json_pack("{ss ss? ss? sb so}", "input", named ? path : "file", "standard",
                     source->config.standard ? source->config.standard->name : NULL, "lines",
                     options->lines, "verbatim", options->verbatim, "settings",
                     json_of_settings(&(setting_group){bp_input_settings(), &options->input}, 1));
}

static bp_status run(const bp_vectors_make_options *options, const bp_observer *observer,
                     stimulus *source, set_maker *maker, bp_error *error)
{
    set_recipe *recipe = &maker->recipe;
    if (!options->folder || strcmp(options->folder, "-") == 0) {
        return FAIL(error, BP_ERROR_ARGUMENT, "a set needs a folder: give -o DIR");
    }
    TRY(bp_settings_check(settings, options, error));
    TRY(names_choose("tap", options->taps, tap_names, &recipe->taps, error));
    TRY(names_choose("format", options->formats, vector_format_names, &recipe->formats, error));
    TRY(stimulus_open(source, options, observer, recipe, error));
    recipe->tables = options->tables;
    recipe->taps = recipe->kind == &encoder_set ? recipe->taps : 0; /* the others have all theirs */
    maker->stimulus = (stimulus_source){stimulus_read, source};
    TRY(set_files_create(options->folder, options->manifest_only, stimulus_descriptor(source),
                         &maker->files, error));
    TRY(set_maker_run(maker, options->threads, error));
    return manifest_commit(maker, origin_of(options, source), error);
}

bp_status bp_vectors_make(const bp_vectors_make_options *options, const bp_observer *observer,
                          bp_error *error)
{
    stimulus source = {0};
    set_maker *maker = calloc(1, sizeof *maker);
    const bp_status status = maker ? run(options, observer, &source, maker, error)
                                   : FAIL_MEMORY(error, "the vector set");
    set_maker_destroy(maker);
    stimulus_free(&source);
    return status;
}
