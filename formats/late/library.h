/* Libraries that are loaded when a job first needs them. Cairo, libsndfile and zimg bring some
 * twenty-five others with them, which would more than double the start-up of every command. A
 * static build links them in the usual way, and defines LINK_EARLY. */
#ifndef FORMATS_LATE_LIBRARY_H
#define FORMATS_LATE_LIBRARY_H

#include <backporch/base.h>

typedef void (*late_function)(void);

typedef struct {
    const char *name;
    size_t offset;        /* of its pointer, in the caller's struct */
    late_function linked; /* NULL unless LINK_EARLY */
} late_symbol;

typedef struct {
    const char *file;    /* the soname */
    const char *folder;  /* where the build found it; tried after the loader's own search */
    const char *purpose; /* for the message */
    const late_symbol *symbols;
    size_t count;
} late_library;

/* A struct's pointer to the function prefix##name, with the type that the library's header gives.
 */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): `name` is declared */
#define LATE_MEMBER(prefix, name) __typeof__(prefix##name) *name;

#ifdef LINK_EARLY
#define LATE_SYMBOL(type, prefix, name)                                                            \
    {#prefix #name, offsetof(type, name), (late_function)prefix##name},
#else
#define LATE_SYMBOL(type, prefix, name) {#prefix #name, offsetof(type, name), NULL},
#endif

/* Fills the pointers in `functions`. The library stays loaded. */
bp_status late_library_load(const late_library *library, void *functions, bp_error *error);

#endif
