/* Jansson's setters take NULL and fail, so one flag gathers every failure. */
#include <stdlib.h>

#include "chain/vectors/manifest.h"
#include "core/error.h"
#include "encoder/taps.h"

static void put(json_t *container, const char *key, json_t *value, bool *whole)
{
    *whole &= (key ? json_object_set_new(container, key, value)
                   : json_array_append_new(container, value)) == 0;
}

static json_t *chosen_names(const char *const *names, unsigned chosen, bool *whole)
{
    json_t *all = json_array();
    for (size_t i = 0; names[i]; i++) {
        if (chosen >> i & 1) {
            put(all, NULL, json_string(names[i]), whole);
        }
    }
    return all;
}

static json_t *signals_of(const vector_layout *layout, bool *whole)
{
    static const char *const roles[] = {"input", "output", "tap"};
    json_t *all = json_array();
    for (size_t k = 0; k < layout->count; k++) {
        const vector_signal *signal = &layout->signals[k];
        put(all, NULL,
            json_pack("{ss si ss}", "name", signal->name, "bits", (int)signal->bits, "role",
                      roles[signal->role]),
            whole);
    }
    return all;
}

static json_t *digests_of(const set_files *files, bool *whole)
{
    json_t *all = json_object();
    const char *sha256 = NULL;
    for (size_t i = 0; set_files_name(files, i, &sha256); i++) {
        put(all, set_files_name(files, i, &sha256), json_pack("{ss}", "sha256", sha256), whole);
    }
    return all;
}

static json_t *signatures_of(const set_maker *maker, bool *whole)
{
    const vector_layout *layout = &maker->facts.layout;
    json_t *all = json_array();
    for (size_t i = 0; i < maker->seen.signatures.count; i++) {
        const signature *field = (const signature *)maker->seen.signatures.items + i;
        json_t *crcs = json_object();
        for (size_t k = 1; k < layout->count && layout->signals[k].role == SIGNAL_OUTPUT; k++) {
            put(crcs, layout->signals[k].name, json_sprintf("%08x", (unsigned)field->crc32[k - 1]),
                whole);
        }
        put(all, NULL,
            json_pack("{sI sI so}", "first_clock", (json_int_t)field->first_clock, "clocks",
                      (json_int_t)field->clocks, "crc32", crcs),
            whole);
    }
    return all;
}

static json_t *share(size_t seen, size_t all)
{
    return json_pack("{sI sI}", "seen", (json_int_t)seen, "of", (json_int_t)all);
}

static json_t *coverage_of(const set_maker *maker, bool *whole)
{
    const survey *seen = &maker->seen;
    const vector_layout *layout = &maker->facts.layout;
    json_t *all = json_object();
    json_t *codes = json_object();
    json_t *toggles = json_object();
    if (seen->transitions) {
        put(all, "decoder_transitions", share(seen->transitions, DECODER_TRANSITIONS), whole);
    }
    if (seen->addresses) {
        put(all, "table_addresses",
            share(seen->addresses, (size_t)1 << maker->recipe.encoder.dds_phase_bits), whole);
    }
    for (size_t k = 0; k < layout->count; k++) {
        const vector_signal *signal = &layout->signals[k];
        if (signal->role == SIGNAL_OUTPUT && signal->bits <= WIDEST_COUNTED_OUTPUT) {
            put(codes, signal->name, share(survey_codes(seen, k), (size_t)1 << signal->bits),
                whole);
        }
        put(toggles, signal->name, share(survey_toggled_bits(seen, k), signal->bits), whole);
    }
    put(all, "output_codes", codes, whole);
    put(all, "toggled_bits", toggles, whole);
    return all;
}

json_t *manifest_of(const set_maker *maker, json_t *origin)
{
    const set_recipe *recipe = &maker->recipe;
    const set_facts *facts = &maker->facts;
    bool whole = true;
    json_t *root =
        json_pack("{ss si si ss}", "format", MANIFEST_FORMAT, "version", MANIFEST_VERSION,
                  "model_revision", bp_model_revision(), "kind", recipe->kind->name);
    put(root, "origin", origin, &whole);
    put(root, "settings",
        json_of_settings(&(setting_group){bp_encoder_settings(), &recipe->encoder}, 1), &whole);
    if (recipe->kind == &vga_set) {
        char modeline[MODELINE_BYTES];
        vga_mode_format(&recipe->vga, modeline);
        put(root, "modeline", json_string(modeline), &whole);
    }
    put(root, "taps", chosen_names(tap_names, recipe->taps, &whole), &whole);
    put(root, "formats", chosen_names(vector_format_names, recipe->formats | 1, &whole), &whole);
    put(root, "tables", json_boolean(recipe->tables), &whole);
    put(root, "reset",
        json_pack("{si sI sI}", "line", recipe->start_line, "phase", (json_int_t)facts->reset.phase,
                  "remainder", (json_int_t)facts->reset.remainder),
        &whole);
    put(root, "clock_hz", json_plain_number(facts->layout.clock_hz), &whole);
    put(root, "clocks", json_integer((json_int_t)maker->clocks), &whole);
    put(root, "latency_clocks", json_integer(facts->latency_clocks), &whole);
    put(root, "compare",
        json_pack("{sI sI}", "first_clock", (json_int_t)recipe->first_compared, "clocks",
                  (json_int_t)(maker->clocks - recipe->first_compared)),
        &whole);
    put(root, "signals", signals_of(&facts->layout, &whole), &whole);
    put(root, "files", digests_of(maker->files, &whole), &whole);
    put(root, "signatures", signatures_of(maker, &whole), &whole);
    put(root, "coverage", coverage_of(maker, &whole), &whole);
    if (!whole) {
        json_decref(root);
    }
    return whole ? root : NULL;
}

bp_status manifest_commit(set_maker *maker, json_t *origin, bp_error *error)
{
    json_t *root = manifest_of(maker, origin);
    char *text = root ? json_dumps(root, JSON_INDENT(1)) : NULL;
    const bp_status status =
        text ? set_files_commit(maker->files, text, error) : FAIL_MEMORY(error, "the manifest");
    free(text);
    json_decref(root);
    return status;
}
