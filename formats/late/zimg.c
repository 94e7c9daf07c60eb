#include "formats/late/zimg.h"

#include "core/common.h"

#define SYMBOL(prefix, name) LATE_SYMBOL(zimg_functions, prefix, name)

bp_status load_zimg(zimg_functions *functions, bp_error *error)
{
    static const late_symbol symbols[] = {ZIMG_FUNCTIONS(SYMBOL)};
    static const late_library library = {"libzimg.so.2", ZIMG_FOLDER, "scaling pictures", symbols,
                                         COUNT_OF(symbols)};
    return late_library_load(&library, functions, error);
}
