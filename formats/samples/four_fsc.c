#include "formats/samples/four_fsc.h"

#include <string.h>

#include "core/names.h"
#include "core/text.h"
#include "formats/output/destination.h"

static const four_fsc_system systems[] = {
    {"PAL", "pal", 1135, 256, 844, 0.5, {98, 138}, {185, 1107}},
    {"NTSC", "ntsc", 910, 240, 800, 57.0 / 90, {75, 111}, {134, 894}},
    {"PAL_M", "pal-m", 909, 240, 800, 0.5, {75, 111}, {134, 894}},
};

const four_fsc_system *four_fsc_system_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        if (names_equal(name, systems[i].name)) {
            return &systems[i];
        }
    }
    return NULL;
}

const four_fsc_system *four_fsc_system_of(const bp_standard *standard)
{
    return four_fsc_system_named(strcmp(standard->name, "ntsc-j") == 0 ? "ntsc" : standard->name);
}

cvbs_encoding cvbs_encoding_of(bp_sample_format format, const four_fsc_system *system)
{
    switch (format) {
    case BP_FORMAT_CVBS_U16:
        return (cvbs_encoding){"CVBS_U16_4FSC", 64, 0};
    case BP_FORMAT_CVBS_TPG21:
        return (cvbs_encoding){"CVBS_TPG21_4FSC", 64, 508};
    case BP_FORMAT_CVBS_S16:
        return (cvbs_encoding){"CVBS_S16_4FSC", 32, system->blanking_code};
    default:
        return (cvbs_encoding){"CVBS_U10_4FSC", 1, 0};
    }
}

void path_with_suffix(const char *path, const char *suffix, char other[PATH_MAX])
{
    const char *dot = strrchr(path_file_name(path), '.');
    text_format(other, PATH_MAX, "%.*s%s", (int)(dot ? (size_t)(dot - path) : strlen(path)), path,
                suffix);
}

bool chroma_path_of(const char *path, char chroma[PATH_MAX])
{
    static const char *const pairs[][2] = {
        {".tbc", "_chroma.tbc"}, {".y", ".c"}, {".cvbsy", ".cvbsc"}};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < COUNT_OF(pairs); i++) {
        if (names_equal(dot, pairs[i][0])) {
            path_with_suffix(path, pairs[i][1], chroma);
            return true;
        }
    }
    return false;
}
