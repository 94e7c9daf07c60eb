/* The files of a set that are not clock by clock, all for $readmemh. */
#ifndef VECTORS_SET_TABLES_H
#define VECTORS_SET_TABLES_H

#include "formats/vectors/set_files.h"
#include "vectors/set/kind.h"

/* setup.hex: what a test bench needs of the manifest. */
bp_status add_setup(set_files *files, const set_recipe *recipe, const set_facts *facts,
                    uint64_t clocks, bp_error *error);

/* The model's tables and coefficients. */
bp_status add_tables(set_files *files, const bp_encoder_config *config, bp_error *error);

#endif
