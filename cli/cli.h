/* What the subcommands share. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include <stdio.h>

#include <backporch/backporch.h>

enum {
    EXIT_PASSED = 0,
    EXIT_CHECK_FAILED = 1,
    EXIT_COULD_NOT_RUN = 2,
    KEEP_GOING = -1,
    MOST_OPERANDS = 2,
    MOST_GROUPS = 10,
};

/* A table of options, and the struct that it fills. */
typedef struct {
    const char *title; /* NULL continues the group before */
    const bp_setting *table;
    void *options;
} option_group;

typedef struct {
    const char *name; /* as in the usage line */
    const char **value;
} operand;

/* A subcommand's command line. Both lists end at their first empty entry. */
typedef struct {
    const char *name;
    const char *usage;
    const char *description;
    const char *examples;
    operand operands[MOST_OPERANDS + 1];
    option_group groups[MOST_GROUPS + 1];
    const char *first_unlisted; /* from this option on, its group is of no use to the command */
    bool lists_standards;
    bool lists_patterns;
    bool lists_suites;
    bool lists_modes;
} syntax;

/* Fills operands and options. Returns KEEP_GOING, or the exit status after help or a mistake. */
int parse_arguments(const syntax *command, int argc, char **argv);

/* The DAC of a command line. Start from {.part = bp_dac_part_ideal()}. */
typedef struct {
    const char *name;
    const char *table_path;
    bp_dac_part part;
} part_choice;

extern const bp_setting part_choice_settings[];

/* As parse_arguments, for a command with a group for `choice` and one for its part. */
int parse_arguments_and_part(const syntax *command, int argc, char **argv, part_choice *choice);

/* NULL if the command line says nothing of a DAC. */
const bp_dac_part *chosen_part(const part_choice *choice);

/* The letter that stands for an option, or 0. */
char short_option_for(const char *name);

void print_help(const syntax *command);

/* Turns Ctrl-C and its kin into a cancelled job, so that no half-written file stays behind. */
void console_start(void);

/* Messages, and progress on a terminal. */
const bp_observer *console_observer(void);

/* The exit status for a job's status; says what went wrong. */
int console_status(bp_status status, const bp_error *error);

/* The same, for a job that may have run and still failed a check. */
int console_strict_status(bp_status status, bool check_failed, const bp_error *error);

/* If this output is standard output, the report goes to standard error. `path` may be NULL. */
void console_keep_clear_of(const char *path);

/* Prints the report of a job that returned `status`, destroys it, and gives the exit status. */
int console_report(bp_status status, bp_report *report, bool json, bp_error *error);

/* Checks that standard output was written. After a signal, ends the process with that signal. */
int console_finish(int exit_status);

/* One flag each: point the group's options at a bool. */
extern const bp_setting json_setting[];
extern const bp_setting strict_setting[];

/* A list of these ends with a NULL name. */
typedef struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} subcommand;

void print_subcommands(FILE *to, const subcommand *list);

/* Runs the one that argv[0] names. `parent` is the command line before it. */
int run_subcommand(const char *parent, const subcommand *list, int argc, char **argv);

/* Each takes the arguments after its name. */
int run_capture(int argc, char **argv);
int run_pll(int argc, char **argv);
int run_vga(int argc, char **argv);
int run_dac(int argc, char **argv);
int run_dds(int argc, char **argv);
int run_decode(int argc, char **argv);
int run_measure(int argc, char **argv);
int run_sdi(int argc, char **argv);
int run_spectrum(int argc, char **argv);
int run_encode(int argc, char **argv);
int run_inspect(int argc, char **argv);
int run_stream(int argc, char **argv);
int run_vectors(int argc, char **argv);

#endif
