#include "vectors/set/tables.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "encoder/interpolator.h"
#include "encoder/mode.h"

typedef struct {
    const char *meaning;
    int64_t value;
} constant;

static bp_status add_constants(set_files *files, const char *name, const constant *rows,
                               size_t count, bp_error *error)
{
    text_buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        text_print(&text, "%08x // %s\n", (unsigned)(uint32_t)rows[i].value, rows[i].meaning);
    }
    return set_files_add(files, name, &text, error);
}

static bool has_other_settings(const bp_encoder_config *config)
{
    bp_encoder_config plain = bp_encoder_config_default();
    plain.standard = config->standard;
    plain.start_frame = config->start_frame;
    plain.dds_mode = config->dds_mode;
    bool differs = false;
    for (const bp_setting *row = bp_encoder_settings(); row->name; row++) {
        differs = differs || bp_setting_differs(row, config, &plain);
    }
    return differs;
}

bp_status add_setup(set_files *files, const set_recipe *recipe, const set_facts *facts,
                    uint64_t clocks, bp_error *error)
{
    const bp_standard *standard = recipe->encoder.standard;
    const constant rows[] = {
        {"version", 1},
        {"kind: 0 encoder, 1 DDS, 2 DAC, 3 VGA", recipe->kind->number},
        {"standard: 0 detect, 1 pal, 2 ntsc, 3 another",
         !standard                                ? 0
         : standard == bp_standard_for_lines(625) ? 1
         : standard == bp_standard_for_lines(525) ? 2
                                                  : 3},
        {"the DDS runs free", recipe->encoder.dds_mode == BP_DDS_FREE},
        {"another setting is not the default", has_other_settings(&recipe->encoder)},
        {"frame at reset", recipe->encoder.start_frame % 4},
        {"line at reset", recipe->start_line},
        {"phase at reset", facts->reset.phase},
        {"remainder at reset", facts->reset.remainder},
        {"clocks", (int64_t)clocks},
        {"first compared clock", (int64_t)recipe->first_compared},
        {"taps", recipe->taps},
    };
    return add_constants(files, "setup.hex", rows, COUNT_OF(rows), error);
}

static bp_status add_table(set_files *files, const char *owner, const char *name,
                           const int16_t *values, size_t count, bp_error *error)
{
    char file[SET_NAME_BYTES];
    text_format(file, sizeof file, "table-%s-%s.hex", owner, name);
    text_buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        text_print(&text, "%04x\n", (unsigned)(uint16_t)values[i]);
    }
    return set_files_add(files, file, &text, error);
}

static bp_status add_mode(set_files *files, const encoder_mode *mode, bp_error *error)
{
    const sync_shapes *shapes = &mode->shapes;
    const size_t line = (size_t)mode->standard->raster->line_clocks;
    const struct {
        const char *name;
        const int16_t *values;
        size_t count;
    } tables[] = {
        {"line-sync", shapes->base[PULSE_LINE][PULSE_NONE], line / 2},
        {"equalising", shapes->base[PULSE_EQUALISING][PULSE_NONE], line / 2},
        {"broad", shapes->base[PULSE_BROAD][PULSE_NONE], line / 2},
        {"gate-first-half", shapes->gate[1], line},
        {"gate-second-half", shapes->gate[2], line},
        {"gate", shapes->gate[3], line},
        {"burst", shapes->burst, line},
        {"y-prefilter", mode->picture.y_filter.taps, mode->picture.y_filter.radius},
        {"u-prefilter", mode->picture.u_filter.taps, mode->picture.u_filter.radius},
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        TRY(tables[i].count ? add_table(files, mode->standard->name, tables[i].name,
                                        tables[i].values, tables[i].count, error)
                            : BP_OK);
    }
    const matrix_factors *factors = &mode->picture.matrix;
    const constant rows[] = {
        {"STEP", mode->tuning.step},       {"EXCESS", mode->tuning.excess},
        {"MODULUS", mode->tuning.modulus}, {"starting phase", mode->tuning.start},
        {"KY", factors->luma_factor},      {"BLACK", factors->black_level},
        {"KUB", factors->u_from_cb},       {"KUR", factors->u_from_cr},
        {"KVB", factors->v_from_cb},       {"KVR", factors->v_from_cr},
        {"BU", mode->burst_u[0]},          {"BV", mode->burst_v[0]},
    };
    char file[SET_NAME_BYTES];
    text_format(file, sizeof file, "table-%s-constants.hex", mode->standard->name);
    return add_constants(files, file, rows, COUNT_OF(rows), error);
}

typedef struct {
    dds_table sine;
    encoder_mode modes[2];
} table_room;

static bp_status add_all(set_files *files, const bp_encoder_config *config, table_room *room,
                         bp_error *error)
{
    int16_t chroma[CHROMA_PHASES * CHROMA_TAPS];
    memcpy(chroma, chroma_taps, sizeof chroma);
    dds_table_fill(&room->sine, (unsigned)config->dds_phase_bits,
                   (unsigned)config->dds_amplitude_bits);
    TRY(add_table(files, "dds", "quarter", room->sine.sine,
                  (size_t)1 << (config->dds_phase_bits - 2), error));
    TRY(add_table(files, "luma", "taps", luma_taps, LUMA_PAIRS, error));
    TRY(add_table(files, "chroma", "taps", chroma, COUNT_OF(chroma), error));
    for (int i = 0; i < (config->standard ? 1 : 2); i++) {
        mode_design(&room->modes[i],
                    config->standard ? config->standard : bp_standard_for_lines(i ? 525 : 625),
                    config);
        TRY(add_mode(files, &room->modes[i], error));
    }
    return BP_OK;
}

bp_status add_tables(set_files *files, const bp_encoder_config *config, bp_error *error)
{
    table_room *room = calloc(1, sizeof *room);
    const bp_status status =
        room ? add_all(files, config, room, error) : FAIL_MEMORY(error, "the tables");
    free(room);
    return status;
}
