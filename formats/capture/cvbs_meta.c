/* NAME.meta of the CVBS File Format, read into the terms of a sidecar. */
#include <string.h>
#include <unistd.h>

#include "core/error.h"
#include "formats/capture/capture_file.h"
#include "formats/database.h"
#include "formats/samples/four_fsc.h"

static bp_status describe(capture_file *file, const char *preset, const char *encoding,
                          bool standard_rate, bp_error *error)
{
    const four_fsc_system *system = four_fsc_system_named(preset);
    sample_layout layout = {.format = BP_FORMAT_CVBS, .channel = file->facts.channel};
    if (!system) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: its preset is not PAL, NTSC or PAL_M",
                    file->facts.name);
    }
    TRY(bp_standard_find(system->standard, &layout.standard, error));
    while (layout.format <= BP_FORMAT_CVBS_S16 &&
           strcmp(encoding, cvbs_encoding_of(layout.format, system).name) != 0) {
        layout.format++;
    }
    const bool is_raw = layout.format > BP_FORMAT_CVBS_S16;
    layout.rate_hz = !is_raw ? (standard_rate ? 4 * bp_standard_subcarrier_hz(layout.standard) : 0)
                     : strcmp(encoding, "RAW_S16_40M") == 0 ? 40e6
                     : strcmp(encoding, "RAW_S16_28M") == 0 ? 28636360
                                                            : -1;
    if (layout.rate_hz < 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: its sample encoding is unknown to this release",
                    file->facts.name);
    }
    file->sidecar = (sidecar){.found = true,
                              .layout = layout,
                              .interleaved_channels = 1,
                              .is_reading = true,
                              .step = is_raw ? 1 : cvbs_encoding_of(layout.format, system).factor};
    file->sidecar.scale = is_raw ? (sample_scale){0} : sample_layout_scale(&layout);
    text_format(file->sidecar.datatype, sizeof file->sidecar.datatype, "%s",
                sidecar_datatype(is_raw ? BP_FORMAT_S16 : layout.format));
    return BP_OK;
}

static bp_status take_row(void *context, sqlite3_stmt *row, bp_error *error)
{
    return describe(context, row_text(row, "preset"), row_text(row, "sample_encoding_preset"),
                    strncmp(row_text(row, "signal_state_preset"), "NON", 3) != 0, error);
}

bp_status cvbs_meta_read(capture_file *file, const bp_standard *hint, bp_error *error)
{
    const char *dot = strrchr(file->facts.name, '.');
    char path[PATH_MAX];
    path_with_suffix(file->facts.name, ".meta", path);
    file->facts.channel = dot && (strcmp(dot, ".c") == 0 || strcmp(dot, ".cvbsc") == 0)
                              ? BP_CHANNEL_CHROMA
                              : file->facts.channel;
    if (access(path, F_OK) == 0) {
        TRY(database_query(path, "SELECT * FROM cvbs_file LIMIT 1", take_row, file, error));
        return file->sidecar.found
                   ? BP_OK
                   : FAIL(error, BP_ERROR_FORMAT, "%.900s: describes no file", path);
    }
    if (!hint || !four_fsc_system_of(hint)) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "%s: has no .meta; for CVBS_U10_4FSC give -s pal, ntsc or pal-m, and else "
                    "--format and --rate",
                    file->facts.name);
    }
    return describe(file, four_fsc_system_of(hint)->name, "CVBS_U10_4FSC", true, error);
}
