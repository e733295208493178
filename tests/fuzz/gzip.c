/*
 * Gzip. Checksums would stop most mutations of it, so any other input is packed: as two files that
 * are then joined, and now and then cut short.
 */
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"
#include "tests/traces/archive.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (size < 2 || *bytes == 0x1f) {
        fuzz_capture(bytes, size, size);
        return 0;
    }
    size_t first_size, second_size;
    char *first = archive_gzip(bytes, size / 3, &first_size);
    char *second = archive_gzip(bytes + size / 3, size - size / 3, &second_size);
    char *joined = realloc(first, first_size + second_size);
    require(joined);
    memcpy(joined + first_size, second, second_size);
    fuzz_capture(joined, first_size + (size % 7 ? second_size : size % second_size), size);
    free(joined);
    free(second);
    return 0;
}
