#include "formats/late/library.h"

#include <dlfcn.h>
#include <limits.h>
#include <string.h>

#include "core/error.h"
#include "core/text.h"

_Static_assert(sizeof(late_function) == sizeof(void *), "as POSIX has it, for dlsym");

static bp_status open_library(const late_library *library, void **handle, bp_error *error)
{
    *handle = dlopen(library->file, RTLD_LAZY);
    if (*handle) {
        return BP_OK;
    }
    const char *said = dlerror();
    char cause[256];
    char path[PATH_MAX];
    text_format(cause, sizeof cause, "%s", said ? said : "no cause is given");
    text_format(path, sizeof path, "%s/%s", library->folder, library->file);
    *handle = dlopen(path, RTLD_LAZY);
    return *handle ? BP_OK
                   : FAIL(error, BP_ERROR_IO,
                          "%s is needed for %s, and cannot be loaded (%s); install it, or name its "
                          "folder in LD_LIBRARY_PATH",
                          library->file, library->purpose, cause);
}

bp_status late_library_load(const late_library *library, void *functions, bp_error *error)
{
    void *handle = NULL;
    for (size_t i = 0; i < library->count; i++) {
        const late_symbol *symbol = &library->symbols[i];
        late_function function = symbol->linked;
        if (!function) {
            TRY(handle ? BP_OK : open_library(library, &handle, error));
            const void *address = dlsym(handle, symbol->name);
            memcpy(&function, &address, sizeof function);
        }
        if (!function) {
            return FAIL(error, BP_ERROR_IO,
                        "%s is needed for %s, but lacks %s; install a newer one", library->file,
                        library->purpose, symbol->name);
        }
        memcpy((char *)functions + symbol->offset, &function, sizeof function);
    }
    return BP_OK;
}
