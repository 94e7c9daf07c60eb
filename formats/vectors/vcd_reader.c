/* One signal of a value change dump (IEEE 1364, 18.2), as it stood just before each rising edge of
 * the clock. A bus may also be declared bit by bit. */
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "formats/vectors/dump.h"

enum {
    CODE_BYTES = 24,
    PATH_BYTES = 1024,
    WIDEST = 32
};

typedef struct {
    char code[CODE_BYTES];
    unsigned lowest_bit;
    unsigned bits;
} variable;

/* The variables of one name in the outermost scope that has it. */
typedef struct {
    const char *const *names;
    variable parts[WIDEST];
    size_t count;
    size_t depth;
    size_t scope; /* its serial number */
} signal_match;

typedef struct {
    text_reader *text;
    char *rest;
    char *token; /* NULL at the end */
    char path[PATH_BYTES];
    size_t depth;
    size_t scopes;
    char buses[400]; /* for a message */
    signal_match data;
    signal_match clock;
} vcd;

static bp_status next_token(vcd *self, bp_error *error)
{
    while (!self->rest || !*(self->rest += strspn(self->rest, " \t"))) {
        TRY(text_reader_line(self->text, &self->rest, error));
        if (!self->rest) {
            self->token = NULL;
            return BP_OK;
        }
    }
    self->token = self->rest;
    self->rest += strcspn(self->rest, " \t");
    if (*self->rest) {
        *self->rest++ = '\0';
    }
    return BP_OK;
}

/* The first words of a command, up to its $end. */
static bp_status read_command(vcd *self, char words[5][PATH_BYTES], bp_error *error)
{
    for (size_t i = 0; i < 5; i++) {
        words[i][0] = '\0';
    }
    for (size_t count = 0;; count++) {
        TRY(next_token(self, error));
        if (!self->token) {
            return FAIL_AT_LINE(error, self->text, "a command has no $end");
        }
        if (strcmp(self->token, "$end") == 0) {
            return BP_OK;
        }
        if (count < 5) {
            text_format(words[count], PATH_BYTES, "%s", self->token);
        }
    }
}

static void offer(vcd *self, signal_match *match, const char *path, variable found)
{
    bool named = false;
    for (const char *const *name = match->names; *name; name++) {
        const size_t tail = strlen(*name);
        const size_t length = strlen(path);
        named = named || (length > tail && names_equal(path + length - tail, *name) &&
                          path[length - tail - 1] == '.');
    }
    if (!named || found.bits == 0 || found.bits > WIDEST ||
        found.lowest_bit > WIDEST - found.bits) {
        return;
    }
    if (match->count == 0 || self->depth < match->depth) {
        *match = (signal_match){match->names, {found}, 1, self->depth, self->scopes};
    } else if (match->scope == self->scopes && match->count < WIDEST &&
               found.lowest_bit != match->parts[0].lowest_bit) {
        match->parts[match->count++] = found;
    }
}

/* type, width, code, name, and perhaps a range. */
static void declare(vcd *self, char words[5][PATH_BYTES])
{
    variable found = {.bits = (unsigned)strtoul(words[1], NULL, 10)};
    text_format(found.code, sizeof found.code, "%s", words[2]);
    const size_t stem = strcspn(words[3], "[");
    const char *range = words[3][stem] ? words[3] + stem : words[4];
    found.lowest_bit = found.bits == 1 && *range ? (unsigned)strtoul(range + 1, NULL, 10) : 0;
    char path[2 * PATH_BYTES];
    text_format(path, sizeof path, "%s.%.*s", self->path, (int)stem, words[3]);
    offer(self, &self->data, path, found);
    offer(self, &self->clock, path, found);
    const size_t length = strlen(self->buses);
    text_format(self->buses + length, sizeof self->buses - length, " %s", path + 1);
}

static bp_status read_head(vcd *self, bp_error *error)
{
    for (;;) {
        TRY(next_token(self, error));
        if (!self->token || self->token[0] != '$') {
            return FAIL_AT_LINE(error, self->text, "this is not the head of a VCD");
        }
        char command[32];
        char words[5][PATH_BYTES];
        text_format(command, sizeof command, "%s", self->token);
        TRY(read_command(self, words, error));
        const size_t length = strlen(self->path);
        char *last_dot = strrchr(self->path, '.');
        if (strcmp(command, "$scope") == 0) {
            text_format(self->path + length, sizeof self->path - length, ".%s", words[1]);
            self->depth++;
            self->scopes++;
        } else if (strcmp(command, "$upscope") == 0 && last_dot && self->depth) {
            *last_dot = '\0';
            self->depth--;
            self->scopes++;
        } else if (strcmp(command, "$var") == 0) {
            declare(self, words);
        } else if (strcmp(command, "$enddefinitions") == 0) {
            return BP_OK;
        }
    }
}

/* A value is extended to the left with 0, unless it starts with x or z. VHDL adds other letters. */
static logic_word value_of(const char *digits)
{
    logic_word word = {0, *digits && !strchr("01hHlL", *digits) ? UINT32_MAX : 0};
    for (; *digits; digits++) {
        const bool high = *digits == '1' || *digits == 'h' || *digits == 'H';
        const bool low = *digits == '0' || *digits == 'l' || *digits == 'L';
        word = (logic_word){word.value << 1 | high, word.unknown << 1 | !(high || low)};
    }
    return word;
}

static void change(const signal_match *match, const char *code, logic_word value, logic_word *now)
{
    for (size_t i = 0; i < match->count; i++) {
        const variable *part = &match->parts[i];
        if (*code == *part->code && strcmp(code, part->code) == 0) {
            const uint32_t mask = UINT32_MAX >> (WIDEST - part->bits) << part->lowest_bit;
            now->value = (now->value & ~mask) | (value.value << part->lowest_bit & mask);
            now->unknown = (now->unknown & ~mask) | (value.unknown << part->lowest_bit & mask);
        }
    }
}

static bp_status read_changes(vcd *self, dump *out, bp_error *error)
{
    logic_word now = {0};
    for (size_t i = 0; i < self->data.count; i++) {
        change(&self->data, self->data.parts[i].code, value_of("x"), &now);
    }
    logic_word before = now;
    logic_word clock = {0, 1};
    for (;;) {
        TRY(next_token(self, error));
        char words[5][PATH_BYTES];
        if (!self->token) {
            return BP_OK;
        }
        const char kind = self->token[0];
        if (kind == '#' || kind == '$') {
            before = kind == '#' ? now : before;
            TRY(strcmp(self->token, "$comment") == 0 ? read_command(self, words, error) : BP_OK);
            continue;
        }
        const bool apart = strchr("bBrRsS", kind);
        if (!apart && (!strchr("01xXzZuUwWhHlL-", kind) || !self->token[1])) {
            return FAIL_AT_LINE(error, self->text, "'%.40s' is no change of a value", self->token);
        }
        const logic_word value = value_of(apart ? self->token + 1 : (char[]){kind, '\0'});
        TRY(apart ? next_token(self, error) : BP_OK);
        const char *code = !self->token ? "" : apart ? self->token : self->token + 1;
        const bool was_low = !clock.value && !clock.unknown;
        change(&self->data, code, value, &now);
        change(&self->clock, code, value, &clock);
        TRY(was_low && clock.value ? dump_append(out, before, error) : BP_OK);
    }
}

bp_status vcd_read(text_reader *text, const dump_request *request, dump *out, bp_error *error)
{
    const char *const names[] = {request->name, NULL};
    const char *const clocks[] = {request->clock ? request->clock : "clk",
                                  request->clock ? NULL : "clock", NULL};
    vcd self = {.text = text, .data.names = names, .clock.names = clocks};
    TRY(read_head(&self, error));
    text_make_printable(self.buses);
    if (!self.data.count || !self.clock.count) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%s: has no signal '%s'; %s takes one of:%s",
                    byte_source_name(text->source), self.data.count ? clocks[0] : names[0],
                    self.data.count ? "--clock" : "--column", self.buses);
    }
    return read_changes(&self, out, error);
}
