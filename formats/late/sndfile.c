#include "formats/late/sndfile.h"

#include "core/common.h"

#define SYMBOL(prefix, name) LATE_SYMBOL(sndfile_functions, prefix, name)

bp_status load_sndfile(sndfile_functions *functions, bp_error *error)
{
    static const late_symbol symbols[] = {SNDFILE_FUNCTIONS(SYMBOL)};
    static const late_library library = {"libsndfile.so.1", SNDFILE_FOLDER, "WAV and FLAC", symbols,
                                         COUNT_OF(symbols)};
    return late_library_load(&library, functions, error);
}
