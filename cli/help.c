/* A subcommand's help, from its syntax. console_finish checks that it was written. */
#include <stdio.h>
#include <string.h>

#include "cli.h"

enum {
    HELP_COLUMN = 30
};

static void pad_to_help(int printed)
{
    if (printed > HELP_COLUMN - 2) {
        (void)printf("\n");
        printed = 0;
    }
    (void)printf("%*s", HELP_COLUMN - printed, "");
}

static void print_option(const bp_setting *setting, const void *defaults)
{
    const char letter = short_option_for(setting->name);
    int printed = letter ? printf("  -%c, ", letter) : printf("  ");
    printed += printf("--%s", setting->name);
    if (setting->value_name) {
        printed += printf(" %s", setting->value_name);
    }
    for (size_t i = 0; setting->choices && setting->choices[i]; i++) {
        printed += printf("%c%s", i || setting->value_name ? '|' : ' ', setting->choices[i]);
    }
    pad_to_help(printed);

    char value[64];
    bp_setting_format(setting, defaults, value, sizeof value);
    const bool unset = !value[0] || strcmp(value, "nan") == 0 ||
                       (setting->zero_is_unset && strcmp(value, "0") == 0);
    if (setting->kind == BP_SETTING_FLAG || unset) {
        (void)printf("%s\n", setting->help);
    } else {
        (void)printf("%s [%s]\n", setting->help, value);
    }
}

static void print_entry(const char *heading, size_t index, const char *name, const char *text)
{
    if (index == 0) {
        (void)printf("\n%s:\n", heading);
    }
    pad_to_help(printf("  %s", name));
    (void)printf("%s\n", text);
}

void print_help(const syntax *command)
{
    (void)printf("Usage: backporch %s %s\n\n%s\n\nExamples:\n%s\n", command->name, command->usage,
                 command->description, command->examples);
    for (const option_group *group = command->groups; group->table; group++) {
        if (group->title) {
            (void)printf("\n%s:\n", group->title);
        }
        for (const bp_setting *setting = group->table; setting->name; setting++) {
            if (command->first_unlisted && strcmp(setting->name, command->first_unlisted) == 0) {
                break;
            }
            print_option(setting, group->options);
        }
    }
    for (size_t i = 0; command->lists_standards && bp_standard_at(i); i++) {
        print_entry("Standards", i, bp_standard_at(i)->name, bp_standard_at(i)->description);
    }
    for (size_t i = 0; command->lists_patterns && bp_pattern_at(i); i++) {
        print_entry("Patterns, as pattern:NAME", i, bp_pattern_at(i)->name,
                    bp_pattern_at(i)->description);
    }
    for (size_t i = 0; command->lists_suites && bp_suite_at(i); i++) {
        print_entry("Suites, as suite:NAME", i, bp_suite_at(i)->name, bp_suite_at(i)->description);
    }
    for (size_t i = 0; command->lists_modes && bp_vga_mode_at(i); i++) {
        (void)printf("%s  %-13s%s", i ? "" : "\nModes:\n", bp_vga_mode_at(i),
                     i % 3 == 2 ? "\n" : "");
    }
}
