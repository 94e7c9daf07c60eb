/* The check that a job's outputs harm neither its input nor each other. */
#include <errno.h>
#include <string.h>

#include "core/error.h"
#include "formats/output/destination.h"

static bool same_inode(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_null_device(const struct stat *facts)
{
    struct stat null;
    return S_ISCHR(facts->st_mode) && stat("/dev/null", &null) == 0 &&
           facts->st_rdev == null.st_rdev;
}

static bool same_destination(const destination *a, const destination *b)
{
    if (!same_inode(&a->facts, &b->facts)) {
        return false;
    }
    if (a->kind == DESTINATION_NEW) {
        return strcmp(a->path + a->folder_length, b->path + b->folder_length) == 0;
    }
    return !is_null_device(&a->facts);
}

static bp_status refuse_input(const destination *output, int input_descriptor, bp_error *error)
{
    struct stat input;
    if (input_descriptor < 0 || output->kind == DESTINATION_NEW) {
        return BP_OK;
    }
    if (fstat(input_descriptor, &input) != 0) {
        return FAIL_SYSTEM(error, errno, "%s: cannot compare with the input", output->name);
    }
    /* What is written to a terminal or a socket does not replace what is read from it. */
    const bool two_way = S_ISCHR(input.st_mode) || S_ISSOCK(input.st_mode);
    if (!two_way && same_inode(&input, &output->facts)) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "%s: is the input, which would be overwritten; name another output",
                    output->name);
    }
    return BP_OK;
}

static bp_status refuse_repeat(const destination *output, const char *earlier_path, bp_error *error)
{
    destination earlier;
    TRY(destination_find(earlier_path, &earlier, error));
    if (same_destination(output, &earlier)) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "%s and %s are the same file; give each output a file of its own", earlier.name,
                    output->name);
    }
    return BP_OK;
}

bp_status output_check(const output_request *outputs, size_t count, int input_descriptor,
                       bp_error *error)
{
    for (size_t i = 0; i < count; i++) {
        if (!outputs[i].path) {
            continue;
        }
        destination output;
        TRY(destination_find(outputs[i].path, &output, error));
        TRY(refuse_terminal(output.descriptor, output.name, outputs[i].content, error));
        TRY(refuse_input(&output, input_descriptor, error));
        for (size_t k = 0; k < i; k++) {
            TRY(outputs[k].path ? refuse_repeat(&output, outputs[k].path, error) : BP_OK);
        }
    }
    return BP_OK;
}
