#include "formats/database.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"

enum {
    STEPS_PER_CALL = 10000,
    MOST_CALLS = 10000,
    LONGEST_VALUE_BYTES = 1 << 20
};

bp_status database_write(text_buffer *script, output_file *file, bp_error *error)
{
    char *text = NULL;
    TRY(text_finish(script, &text, error));
    sqlite3 *database = NULL;
    sqlite3_int64 size = 0;
    const bool ran = sqlite3_open(":memory:", &database) == SQLITE_OK &&
                     sqlite3_exec(database, text, NULL, NULL, NULL) == SQLITE_OK;
    unsigned char *bytes = ran ? sqlite3_serialize(database, "main", &size, 0) : NULL;
    const bp_status status = bytes ? output_file_write(file, bytes, (size_t)size, error)
                                   : FAIL(error, BP_ERROR_MEMORY, "%s: %s", output_file_name(file),
                                          sqlite3_errmsg(database));
    sqlite3_free(bytes);
    (void)sqlite3_close(database);
    free(text);
    return status;
}

static int has_run_too_long(void *calls)
{
    return ++*(int *)calls > MOST_CALLS;
}

bp_status database_query(const char *path, const char *query, row_taker *take, void *context,
                         bp_error *error)
{
    /* So that a name which starts with "file:" is no URI. */
    char plain_path[PATH_MAX + 2];
    text_format(plain_path, sizeof plain_path, "%s%s", *path == '/' ? "" : "./", path);
    sqlite3 *database = NULL;
    sqlite3_stmt *row = NULL;
    int calls = 0;
    int result = sqlite3_open_v2(plain_path, &database, SQLITE_OPEN_READONLY, NULL);
    if (result == SQLITE_OK) {
        sqlite3_progress_handler(database, STEPS_PER_CALL, has_run_too_long, &calls);
        (void)sqlite3_limit(database, SQLITE_LIMIT_LENGTH, LONGEST_VALUE_BYTES);
        (void)sqlite3_db_config(database, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
        result = sqlite3_prepare_v2(database, query, -1, &row, NULL);
    }
    bp_status status = BP_OK;
    while (status == BP_OK && row && (result = sqlite3_step(row)) == SQLITE_ROW) {
        status = take(context, row, error);
    }
    if (status == BP_OK && result != SQLITE_DONE) {
        status = FAIL(error, BP_ERROR_FORMAT, "%s: cannot be read as metadata: %s", path,
                      sqlite3_errmsg(database));
    }
    (void)sqlite3_finalize(row);
    (void)sqlite3_close(database);
    return status;
}

static int column_index(sqlite3_stmt *row, const char *column)
{
    int index = sqlite3_column_count(row) - 1;
    while (index >= 0 && (!sqlite3_column_name(row, index) ||
                          strcmp(sqlite3_column_name(row, index), column) != 0)) {
        index--;
    }
    return index;
}

const char *row_text(sqlite3_stmt *row, const char *column)
{
    const int index = column_index(row, column);
    const unsigned char *text = index < 0 ? NULL : sqlite3_column_text(row, index);
    return text ? (const char *)text : "";
}

double row_number(sqlite3_stmt *row, const char *column)
{
    const int index = column_index(row, column);
    return index < 0 ? 0 : sqlite3_column_double(row, index);
}
