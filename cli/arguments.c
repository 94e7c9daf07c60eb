/* Reads a command line by the library's tables of settings. */
#include <stdio.h>
#include <string.h>

#include "cli.h"

const bp_setting json_setting[] = {
    {.name = "json", .kind = BP_SETTING_FLAG, .help = "print the report as JSON"}, {0}};
const bp_setting strict_setting[] = {
    {.name = "strict", .kind = BP_SETTING_FLAG, .help = "exit 1 if a BT.656 input needed repair"},
    {0}};

static const struct {
    char letter;
    const char *name;
} short_options[] = {{'s', "standard"}, {'n', "frames"}, {'o', "output"}, {0, NULL}};

enum {
    MOST_OPTIONS = 160,
    LONGEST_NAME = 64,
};

char short_option_for(const char *name)
{
    size_t i = 0;
    while (short_options[i].name && strcmp(short_options[i].name, name) != 0) {
        i++;
    }
    return short_options[i].letter;
}

static int mistake(const syntax *command, const char *before, const char *what, const char *after)
{
    (void)fprintf(stderr, "backporch %s: %s%s%s\nSee 'backporch %s --help'.\n", command->name,
                  before, what, after, command->name);
    return EXIT_COULD_NOT_RUN;
}

static int unknown_option(const syntax *command, const char *argument, const char *name)
{
    const char *names[MOST_OPTIONS + 1] = {NULL};
    size_t count = 0;
    for (const option_group *group = command->groups; group->table; group++) {
        for (const bp_setting *row = group->table; row->name && count < MOST_OPTIONS; row++) {
            names[count++] = row->name;
        }
    }
    char hint[2 * LONGEST_NAME] = "";
    const char *nearest = bp_nearest_name(name, names);
    if (nearest) {
        (void)snprintf(hint, sizeof hint, "; did you mean --%s?", nearest);
    }
    return mistake(command, "unknown option ", argument, hint);
}

/* Splits --name=value or -xvalue. Returns the value, or NULL when none is attached. */
static const char *split_option(const char *argument, char name[LONGEST_NAME])
{
    if (argument[1] == '-') {
        const size_t length = strcspn(argument + 2, "=");
        (void)snprintf(name, LONGEST_NAME, "%.*s", (int)length, argument + 2);
        return argument[2 + length] ? argument + 3 + length : NULL;
    }
    for (size_t i = 0; short_options[i].name; i++) {
        if (short_options[i].letter == argument[1]) {
            (void)snprintf(name, LONGEST_NAME, "%s", short_options[i].name);
            return argument[2] ? argument + 2 : NULL;
        }
    }
    name[0] = '\0';
    return NULL;
}

/* Takes the option at argv[*at], and moves *at to its last argument. */
static int take_option(const syntax *command, int argc, char **argv, int *at)
{
    const char *argument = argv[*at];
    char name[LONGEST_NAME];
    const char *value = split_option(argument, name);
    for (const option_group *group = command->groups; group->table; group++) {
        const bp_setting *setting = bp_setting_find(group->table, name);
        if (!setting) {
            continue;
        }
        if (!value && setting->kind == BP_SETTING_FLAG) {
            value = "on";
        } else if (!value && *at + 1 < argc && strncmp(argv[*at + 1], "--", 2) != 0) {
            value = argv[++*at];
        } else if (!value) {
            return mistake(command, "", argument, " needs a value");
        }
        bp_error error;
        const bool taken = bp_setting_parse(setting, group->options, value, &error) == BP_OK;
        return taken ? KEEP_GOING : mistake(command, "", error.message, "");
    }
    return unknown_option(command, argument, name[0] ? name : argument + 1);
}

int parse_arguments(const syntax *command, int argc, char **argv)
{
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            print_help(command);
            return EXIT_PASSED;
        }
    }
    const operand *next = command->operands;
    bool options_ended = false;
    for (int i = 0; i < argc; i++) {
        const bool is_option = !options_ended && argv[i][0] == '-' && argv[i][1];
        if (is_option && strcmp(argv[i], "--") == 0) {
            options_ended = true;
        } else if (is_option) {
            const int status = take_option(command, argc, argv, &i);
            if (status != KEEP_GOING) {
                return status;
            }
        } else if (next->name) {
            *next++->value = argv[i];
        } else {
            return mistake(command, "one argument too many: '", argv[i], "'");
        }
    }
    return next->name ? mistake(command, "", next->name, " is missing") : KEEP_GOING;
}
