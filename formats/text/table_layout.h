/* Tells from a table's head how it is laid out. */
#ifndef FORMATS_TEXT_TABLE_LAYOUT_H
#define FORMATS_TEXT_TABLE_LAYOUT_H

#include "formats/text/table.h"

/* From the head's text, before it is split. */
char table_find_separator(const table *self);

/* From the head's cells: where the values are, and the rows of names and units. */
bp_status table_find_layout(table *self, bp_error *error);

/* Whether a column of this name counts time or samples. */
bool table_names_a_count(const char *name);

#endif
