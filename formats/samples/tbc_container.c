/* ld-decode's TBC: fields of equal length, so that a line of blanking follows each frame; and its
 * metadata, both as JSON and as SQLite. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "core/error.h"
#include "formats/database.h"
#include "formats/samples/container.h"
#include "formats/samples/four_fsc.h"

/* The tables and columns that ld-decode's tools ask for. */
static const char schema[] =
    "PRAGMA user_version = 1; BEGIN;"
    "CREATE TABLE capture (capture_id INTEGER PRIMARY KEY, system TEXT, decoder TEXT, "
    "video_sample_rate REAL, field_width INTEGER, field_height INTEGER,"
    " number_of_sequential_fields INTEGER, colour_burst_start INTEGER, colour_burst_end INTEGER, "
    "active_video_start INTEGER, active_video_end INTEGER,"
    " white_16b_ire INTEGER, black_16b_ire INTEGER, blanking_16b_ire INTEGER, is_subcarrier_locked "
    "INTEGER, is_mapped INTEGER DEFAULT 0,"
    " is_widescreen INTEGER DEFAULT 0, git_branch TEXT, git_commit TEXT, capture_notes TEXT "
    "DEFAULT 'Backporch');"
    "CREATE TABLE field_record (capture_id INTEGER DEFAULT 1, field_id INTEGER, is_first_field "
    "INTEGER, field_phase_id INTEGER, median_burst_ire REAL,"
    " sync_conf INTEGER DEFAULT 100, pad INTEGER DEFAULT 0, audio_samples INTEGER, decode_faults "
    "INTEGER, disk_loc REAL, efm_t_values INTEGER, file_loc INTEGER,"
    " ntsc_is_fm_code_data_valid INTEGER, ntsc_fm_code_data INTEGER, ntsc_field_flag INTEGER, "
    "ntsc_is_video_id_data_valid INTEGER, ntsc_video_id_data INTEGER,"
    " ntsc_white_flag INTEGER, PRIMARY KEY (capture_id, field_id));"
    "CREATE TABLE pcm_audio_parameters (capture_id INTEGER PRIMARY KEY, bits INTEGER, is_signed "
    "INTEGER, is_little_endian INTEGER, sample_rate REAL);"
    "CREATE TABLE drop_outs (capture_id INTEGER, field_id INTEGER, startx INTEGER, endx INTEGER, "
    "field_line INTEGER);";

static const char *const field_tables[][2] = {
    {"vits_metrics", "w_snr REAL, b_psnr REAL"},
    {"vbi", "vbi0 INTEGER, vbi1 INTEGER, vbi2 INTEGER"},
    {"closed_caption", "data0 INTEGER, data1 INTEGER"},
    {"vitc", "vitc0 INTEGER, vitc1 INTEGER, vitc2 INTEGER, vitc3 INTEGER, vitc4 INTEGER, vitc5 "
             "INTEGER, vitc6 INTEGER, vitc7 INTEGER"}};

static void name_metadata(const char *path, bp_channel channel,
                          char paths[MOST_METADATA_FILES][PATH_MAX])
{
    (void)channel;
    text_format(paths[0], PATH_MAX, "%s.json", path);
    text_format(paths[1], PATH_MAX, "%s.db", path);
}

static bp_status write_frames(container_file *file, sample_block block, bp_error *error)
{
    const size_t line_bytes = 2 * (size_t)four_fsc_system_of(file->layout.standard)->line_samples;
    const size_t frame_bytes = line_bytes * (size_t)file->layout.standard->raster->lines;
    for (size_t done = 0; done < block.size;) {
        const size_t left = frame_bytes - (size_t)((2 * file->samples + done) % frame_bytes);
        const size_t size = min_size(left, block.size - done);
        TRY(output_file_write(file->file, (const uint8_t *)block.bytes + done, size, error));
        done += size;
        if (size == left) {
            const unsigned rest = (unsigned)sample_layout_scale(&file->layout).zero_volts;
            uint8_t padding[2 * 1135];
            for (size_t i = 0; i < line_bytes; i++) {
                padding[i] = (uint8_t)(rest >> i % 2 * 8);
            }
            TRY(output_file_write(file->file, padding, line_bytes, error));
        }
    }
    return BP_OK;
}

static void describe_video(const container_file *file, const sample_origin *origin,
                           text_buffer *json, text_buffer *sql)
{
    const bp_standard *standard = file->layout.standard;
    const four_fsc_system *system = four_fsc_system_of(standard);
    const bool is_625 = standard->raster->lines == 625;
    const double black = system->blanking_code + origin->black_mv / standard->white_mv *
                                                     (system->white_code - system->blanking_code);
    const struct {
        const char *key;
        const char *column;
        double value;
    } rows[] = {
        {"sampleRate", "video_sample_rate", 4 * bp_standard_subcarrier_hz(standard)},
        {"fieldWidth", "field_width", system->line_samples},
        {"fieldHeight", "field_height", is_625 ? 313 : 263},
        {"numberOfSequentialFields", "number_of_sequential_fields", 2 * (double)origin->frames},
        {"colourBurstStart", "colour_burst_start", system->burst_samples[0]},
        {"colourBurstEnd", "colour_burst_end", system->burst_samples[1]},
        {"activeVideoStart", "active_video_start", system->picture_samples[0]},
        {"activeVideoEnd", "active_video_end", system->picture_samples[1]},
        {"white16bIre", "white_16b_ire", 64 * system->white_code},
        {"black16bIre", "black_16b_ire", round(64 * black)},
        {"blanking16bIre", "blanking_16b_ire", 64 * system->blanking_code}};
    const bool locked = system == four_fsc_system_named("NTSC");
    text_print(json,
               "{\"videoParameters\": {\"system\": \"%s\", \"isSourcePal\": %s, "
               "\"isSubcarrierLocked\": %s, \"isMapped\": false, \"isWidescreen\": false",
               system == four_fsc_system_named("PAL_M") ? "PAL-M" : system->name,
               is_625 ? "true" : "false", locked ? "true" : "false");
    /* The schema allows only two decoders. */
    text_print(sql,
               "INSERT INTO capture (capture_id, system, decoder, is_subcarrier_locked) VALUES (1, "
               "'%s', 'ld-decode', %d);",
               system->name, locked);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        text_print(json, ", \"%s\": %.17g", rows[i].key, rows[i].value);
        text_print(sql, "UPDATE capture SET %s = %.17g;", rows[i].column, rows[i].value);
    }
}

static bp_status finish(container_file *file, const sample_origin *origin, bp_error *error)
{
    if (!file->metadata[0]) {
        return BP_OK;
    }
    const bp_standard *standard = file->layout.standard;
    text_buffer json = {0};
    text_buffer sql = {0};
    text_print(&sql, "%s", schema);
    for (size_t i = 0; i < COUNT_OF(field_tables); i++) {
        text_print(&sql,
                   "CREATE TABLE %s (capture_id INTEGER, field_id INTEGER, %s, PRIMARY KEY "
                   "(capture_id, field_id));",
                   field_tables[i][0], field_tables[i][1]);
    }
    describe_video(file, origin, &json, &sql);
    text_print(&json, "},\n\"fields\": [");
    const double burst_ire = 50 * standard->burst_mv / standard->white_mv;
    for (uint64_t field = 0; field < 2 * origin->frames; field++) {
        /* In ld-decode's count, the first field of SMPTE 170M is the third. */
        const uint64_t phase =
            (2 * origin->start_frame + field + (standard->plus_v_parity < 0 ? 2 : 0)) %
                (2 * (uint64_t)standard->sequence_frames) +
            1;
        text_print(&json,
                   "%s\n{\"seqNo\": %" PRIu64 ", \"isFirstField\": %s, \"fieldPhaseID\": %" PRIu64
                   ", \"medianBurstIRE\": %.3f, \"syncConf\": 100}",
                   field ? "," : "", field + 1, field % 2 ? "false" : "true", phase, burst_ire);
        text_print(&sql,
                   "INSERT INTO field_record (field_id, is_first_field, field_phase_id, "
                   "median_burst_ire) VALUES (%" PRIu64 ", %d, %" PRIu64 ", %.3f);",
                   field, field % 2 == 0, phase, burst_ire);
    }
    text_print(&json, "]}\n");
    text_print(&sql, "COMMIT;");
    bp_status status = database_write(&sql, file->metadata[1], error);
    if (status == BP_OK) {
        status = json.failed ? FAIL_MEMORY(error, "the metadata")
                             : output_file_write(file->metadata[0], json.bytes, json.length, error);
    }
    free(json.bytes);
    return status;
}

const container tbc_container = {
    .name_metadata = name_metadata, .write = write_frames, .finish = finish};
