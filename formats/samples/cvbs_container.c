/* The CVBS File Format: bare frames, and one NAME.meta for a file or a pair. */
#include <inttypes.h>
#include <math.h>

#include "formats/database.h"
#include "formats/samples/container.h"
#include "formats/samples/four_fsc.h"

static void name_metadata(const char *path, bp_channel channel,
                          char paths[MOST_METADATA_FILES][PATH_MAX])
{
    if (channel != BP_CHANNEL_CHROMA) {
        path_with_suffix(path, ".meta", paths[0]);
    }
}

static bp_status finish(container_file *file, const sample_origin *origin, bp_error *error)
{
    if (!file->metadata[0]) {
        return BP_OK;
    }
    const sample_layout *layout = &file->layout;
    const four_fsc_system *system = four_fsc_system_of(layout->standard);
    const cvbs_encoding encoding = cvbs_encoding_of(layout->format, system);
    const bool has_setup = origin->black_mv > 0;
    const double black_code =
        round(system->blanking_code + origin->black_mv / layout->standard->white_mv *
                                          (system->white_code - system->blanking_code));
    text_buffer sql = {0};
    text_print(
        &sql,
        "PRAGMA user_version = 10;"
        "CREATE TABLE cvbs_file (cvbs_file_id INTEGER PRIMARY KEY, preset TEXT NOT NULL, "
        "sample_encoding_preset TEXT NOT NULL, signal_state_preset TEXT NOT NULL,"
        " signal_type TEXT NOT NULL, decoder TEXT NOT NULL, git_branch TEXT, git_commit TEXT, "
        "number_of_sequential_frames INTEGER, black_level INTEGER,"
        " has_nonstandard_values BOOLEAN, capture_notes TEXT);"
        "CREATE TABLE audio_channel_pair (channel_pair INTEGER PRIMARY KEY, description TEXT);"
        "INSERT INTO cvbs_file VALUES (1, '%s', '%s', 'STANDARD_TBC_%s', '%s', 'other', NULL, "
        "NULL, %" PRIu64 ", NULL, NULL, 'Backporch');",
        system->name, encoding.name, origin->subcarrier_drifts ? "UNLOCKED" : "LOCKED",
        layout->channel == BP_CHANNEL_CVBS ? "composite" : "yc", origin->frames);
    if (has_setup != (layout->standard->raster->lines == 525)) {
        text_print(&sql, "UPDATE cvbs_file SET black_level = %.0f;",
                   (black_code - encoding.origin) * encoding.factor);
    }
    return database_write(&sql, file->metadata[0], error);
}

const container cvbs_container = {.name_metadata = name_metadata, .finish = finish};
