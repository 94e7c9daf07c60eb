#include "formats/late/cairo.h"

#include "core/common.h"

#define SYMBOL(prefix, name) LATE_SYMBOL(cairo_pen, prefix, name)

bp_status load_cairo(cairo_pen *functions, bp_error *error)
{
    static const late_symbol symbols[] = {CAIRO_FUNCTIONS(SYMBOL)};
    static const late_library library = {"libcairo.so.2", CAIRO_FOLDER, "plots and captions",
                                         symbols, COUNT_OF(symbols)};
    return late_library_load(&library, functions, error);
}
