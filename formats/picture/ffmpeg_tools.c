#include "formats/picture/ffmpeg_tools.h"

#include <string.h>

#include "core/error.h"
#include "core/text.h"

enum {
    QUOTED_FAULTS = 3
};

static const char *const error_levels[] = {"[error] ", "[fatal] ", "[panic] ", NULL};
static const char *const warning_level[] = {"[warning] ", NULL};
static const char *const input_names[] = {"file:/dev/stdin: ", "pipe:0: ", NULL};
/* Without their first letters, which come in either case. */
static const char *const cut_words[] = {"artial file", "nded prematurely", "runcat", NULL};
static const char *const damage_words[] = {"orrupt", "verread", "amaged", "oncealing", NULL};

/* The text after the first of `words` that `text` holds, or NULL. */
static char *after_any(char *text, const char *const *words)
{
    for (; *words; words++) {
        char *found = strstr(text, *words);
        if (found) {
            return found + strlen(*words);
        }
    }
    return NULL;
}

/* The message of a line that tells of a fault, or NULL. A line with no level, such as the dynamic
 * loader's, counts when the tool has failed. */
static char *fault_in(char *line, bool failed)
{
    char *message = after_any(line, warning_level);
    if (message) {
        return after_any(message, cut_words) || after_any(message, damage_words) ? message : NULL;
    }
    message = after_any(line, error_levels);
    return !message && failed ? line : message;
}

ffmpeg_log ffmpeg_read_log(const child *tool)
{
    ffmpeg_log log = {0};
    char line[1024];
    rewind(tool->log);
    while (fgets(line, sizeof line, tool->log)) {
        line[strcspn(line, "\r\n")] = '\0';
        /* Alone this proves nothing: ffmpeg says it of some whole JPEGs too. */
        log.cut_off |= log.faults > 0 && strstr(line, "EOI missing");
        char *message = fault_in(line, tool->exit_status != 0);
        if (!message || !*message) {
            continue;
        }
        char *unnamed = after_any(message, input_names);
        message = unnamed ? unnamed : message;
        if (!log.cut_off && after_any(message, cut_words)) {
            log.cut_off = true;
            text_format(log.quote, sizeof log.quote, "%s", message);
        } else if (!log.cut_off && log.faults < QUOTED_FAULTS && !strstr(log.quote, message)) {
            const size_t used = strlen(log.quote);
            text_format(log.quote + used, sizeof log.quote - used, "%s%s", used ? "; " : "",
                        message);
        }
        log.faults++;
    }
    text_make_printable(log.quote);
    return log;
}

bp_status ffmpeg_failure(const child *tool, const byte_source *source, bp_error *error)
{
    const ffmpeg_log log = ffmpeg_read_log(tool);
    const char *name = byte_source_name(source);
    if (log.faults == 0) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: ffmpeg gave no whole picture and no reason, and ended with status %d",
                    name, tool->exit_status);
    }
    return FAIL(error, BP_ERROR_FORMAT, "%s: ffmpeg cannot read it: \"%s\"; %s", name, log.quote,
                byte_source_size(source) < 0
                    ? "some formats, MP4 among them, cannot come through a pipe: name the file"
                    : "it is damaged, cut off or not video");
}
