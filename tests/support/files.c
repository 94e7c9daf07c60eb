#include <ftw.h>
#include <unistd.h>

#include "tests/support/testing.h"

static char scratch_folder[4096];

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    require(memory, "out of memory");
    return memory;
}

int enter_scratch_folder(void **state)
{
    (void)state;
    const char *parent = getenv("TMPDIR");
    (void)snprintf(scratch_folder, sizeof scratch_folder, "%s/backporch-test-XXXXXX",
                   parent ? parent : "/tmp");
    return mkdtemp(scratch_folder) ? chdir(scratch_folder) : -1;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *walk)
{
    (void)facts;
    (void)kind;
    (void)walk;
    return remove(path);
}

int leave_scratch_folder(void **state)
{
    (void)state;
    return chdir("/") == 0 ? nftw(scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS) : -1;
}

void write_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    require(file, "cannot create %s", path);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text)
{
    write_file(path, text, strlen(text));
}

void *read_file(const char *path, size_t *size)
{
    struct stat facts;
    FILE *file = fopen(path, "rb");
    require(file && stat(path, &facts) == 0, "cannot open %s", path);
    const size_t length = (size_t)facts.st_size;
    char *bytes = allocate(length + 1, 1);
    assert_int_equal(fread(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
    if (size) {
        *size = length;
    }
    return bytes;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool files_equal(const char *a, const char *b)
{
    size_t size_a = 0;
    size_t size_b = 0;
    void *bytes_a = read_file(a, &size_a);
    void *bytes_b = read_file(b, &size_b);
    const bool equal = size_a == size_b && memcmp(bytes_a, bytes_b, size_a) == 0;
    free(bytes_a);
    free(bytes_b);
    return equal;
}
