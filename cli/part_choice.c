/* --dac PART, and the flags that override single values of it. */
#include <stdio.h>
#include <string.h>

#include "cli.h"

const bp_setting part_choice_settings[] = {
    {.name = "dac",
     .value_name = "PART",
     .kind = BP_SETTING_TEXT,
     .offset = offsetof(part_choice, name),
     .help = "ideal, typical, r2r8, or a JSON file; the flags below override it"},
    {.name = "table",
     .value_name = "FILE",
     .kind = BP_SETTING_TEXT,
     .offset = offsetof(part_choice, table_path),
     .help = "a measured voltage for each code, as f32 or CSV"},
    {0}};

int parse_arguments_and_part(const syntax *command, int argc, char **argv, part_choice *choice)
{
    const int parsed = parse_arguments(command, argc, argv);
    if (parsed != KEEP_GOING || (!choice->name && !choice->table_path)) {
        return parsed;
    }
    bp_error error;
    bp_status status =
        bp_dac_part_load(choice->name ? choice->name : "ideal", &choice->part, &error);
    if (status == BP_OK && choice->table_path) {
        status = bp_dac_part_load_table(choice->table_path, &choice->part, &error);
    }
    /* A second reading lays the flags over the part, wherever they stand. */
    return status == BP_OK ? parse_arguments(command, argc, argv) : console_status(status, &error);
}

const bp_dac_part *chosen_part(const part_choice *choice)
{
    const bp_dac_part ideal = bp_dac_part_ideal();
    bool changed = choice->name || choice->table_path;
    for (const bp_setting *row = bp_dac_part_settings(); row->name && !changed; row++) {
        changed = bp_setting_differs(row, &ideal, &choice->part);
    }
    return changed ? &choice->part : NULL;
}
