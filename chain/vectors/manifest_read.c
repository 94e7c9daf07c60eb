#include <string.h>

#include "chain/vectors/manifest.h"
#include "core/error.h"
#include "core/names.h"
#include "encoder/config.h"
#include "encoder/taps.h"
#include "formats/text/json_file.h"

static const set_kind *const kinds[] = {&encoder_set, &dds_set, &dac_set, &vga_set};

void manifest_path(const manifest *self, const char *name, const char *extension,
                   char path[PATH_MAX])
{
    text_format(path, PATH_MAX, "%s/%s%s", self->folder, name, extension);
}

static bp_status read_choice(const json_t *array, const char *what, const char *const *names,
                             unsigned *chosen, bp_error *error)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        const char *name = json_string_value(json_array_get(array, i));
        size_t index = 0;
        TRY(names_find(what, name ? name : "", names, &index, error));
        *chosen |= 1U << index;
    }
    return BP_OK;
}

/* A set's files stand in its own folder. */
static bool is_plain_name(const char *name)
{
    return *name && !strchr(name, '/') && strlen(name) < SET_NAME_BYTES - 8;
}

static bp_status read_signals(manifest *self, const json_t *signals, bp_error *error)
{
    for (size_t k = 0; k < json_array_size(signals); k++) {
        const char *name = NULL;
        const char *role = NULL;
        int bits = 0;
        if (k == MOST_SIGNALS ||
            json_unpack(json_array_get(signals, k), "{ss si ss}", "name", &name, "bits", &bits,
                        "role", &role) ||
            !is_plain_name(name) || bits < 1 || bits > 32) {
            return FAIL(error, BP_ERROR_FORMAT, "signal %zu is damaged", k + 1);
        }
        layout_add(&self->layout, name, (unsigned)bits,
                   !strcmp(role, "input")    ? SIGNAL_INPUT
                   : !strcmp(role, "output") ? SIGNAL_OUTPUT
                                             : SIGNAL_TAP);
    }
    for (void *at = json_object_iter(self->files); at;
         at = json_object_iter_next(self->files, at)) {
        if (!is_plain_name(json_object_iter_key(at))) {
            return FAIL(error, BP_ERROR_FORMAT, "it names a file outside the set");
        }
    }
    return self->layout.count < 2 || !json_object_size(self->files)
               ? FAIL(error, BP_ERROR_FORMAT, "it lists no signals or no files")
               : BP_OK;
}

static bp_status read_members(manifest *self, bp_error *error)
{
    const char *format = "";
    int version = 0;
    if (json_unpack(self->root, "{ss si}", "format", &format, "version", &version) ||
        strcmp(format, MANIFEST_FORMAT) != 0) {
        return FAIL(error, BP_ERROR_FORMAT, "is not the manifest of a vector set");
    }
    if (version != MANIFEST_VERSION) {
        return FAIL(error, BP_ERROR_FORMAT, "has version %d, which needs a later release", version);
    }
    set_recipe *recipe = &self->recipe;
    const char *kind = NULL;
    json_t *parts[4] = {NULL};
    json_int_t clocks[2] = {0};
    int tables = 0;
    json_error_t problem;
    if (json_unpack_ex(self->root, &problem, 0, "{si ss so so so so so sb s{si} sI s{sI}}",
                       "model_revision", &self->model_revision, "kind", &kind, "settings",
                       &parts[0], "taps", &parts[1], "formats", &parts[2], "signals", &parts[3],
                       "files", &self->files, "tables", &tables, "reset", "line",
                       &recipe->start_line, "clocks", &clocks[0], "compare", "first_clock",
                       &clocks[1])) {
        return FAIL(error, BP_ERROR_FORMAT, "is damaged: %s", problem.text);
    }
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        recipe->kind = strcmp(kind, kinds[i]->name) == 0 ? kinds[i] : recipe->kind;
    }
    if (!recipe->kind || clocks[1] < 0 || clocks[0] <= clocks[1]) {
        return FAIL(error, BP_ERROR_FORMAT, "its kind or its span is impossible");
    }
    self->clocks = (uint64_t)clocks[0];
    recipe->first_compared = self->layout.first_compared = (uint64_t)clocks[1];
    recipe->tables = tables;
    TRY(json_to_settings(parts[0], bp_encoder_settings(), (const char *const[]){NULL},
                         &recipe->encoder, error));
    TRY(config_check(&recipe->encoder, error));
    TRY(vga_mode_read(json_string_value(json_object_get(self->root, "modeline")), &recipe->vga,
                      error));
    TRY(read_choice(parts[1], "tap", tap_names, &recipe->taps, error));
    TRY(read_choice(parts[2], "format", vector_format_names, &recipe->formats, error));
    return read_signals(self, parts[3], error);
}

bp_status manifest_read(const char *folder, manifest *self, bp_error *error)
{
    *self = (manifest){.folder = folder, .recipe.encoder = bp_encoder_config_default()};
    if (!folder) {
        return FAIL(error, BP_ERROR_ARGUMENT, "no set is named");
    }
    char path[PATH_MAX];
    manifest_path(self, MANIFEST_NAME, "", path);
    TRY(json_file_load(path, METADATA_JSON_MIB, &self->root, error));
    bp_error inner;
    return read_members(self, &inner) == BP_OK
               ? BP_OK
               : FAIL(error, BP_ERROR_FORMAT, "%.300s: %.700s", path, inner.message);
}

bool manifest_file_is_intact(const manifest *self, const char *name, bp_error *problem)
{
    const char *stated =
        json_string_value(json_object_get(json_object_get(self->files, name), "sha256"));
    char path[PATH_MAX];
    char found[DIGEST_TEXT_BYTES];
    manifest_path(self, name, "", path);
    if (digest_file(path, found, problem) != BP_OK) {
        return false;
    }
    error_set(problem, BP_ERROR_FORMAT,
              "%.700s: has not the SHA-256 of its manifest; it was cut or edited, or its line ends "
              "were changed",
              path);
    return stated && strcmp(stated, found) == 0;
}
