/* SQLite files of metadata. */
#ifndef FORMATS_DATABASE_H
#define FORMATS_DATABASE_H

#include <sqlite3.h>

#include "formats/output/output_file.h"

/* Runs `script`, which it frees, on an empty database, and writes that to `file`. */
bp_status database_write(text_buffer *script, output_file *file, bp_error *error);

/* Called for each row. */
typedef bp_status row_taker(void *context, sqlite3_stmt *row, bp_error *error);

/* Reads only, and gives up on a file that makes the query run on and on. */
bp_status database_query(const char *path, const char *query, row_taker *take, void *context,
                         bp_error *error);

/* By the column's name, since schemas grow: "" or 0 when there is none. */
const char *row_text(sqlite3_stmt *row, const char *column);
double row_number(sqlite3_stmt *row, const char *column);

#endif
