#include "tests/traces/archive.h"

#include <stdlib.h>
#include <zip.h>
#define ZLIB_CONST
#include <zlib.h>

void *archive_pack(const archive_member *members, size_t count, bool deflate, size_t *size)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *archive = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    for (size_t i = 0; i < count; i++) {
        zip_source_t *content = zip_source_buffer(archive, members[i].bytes, members[i].size, 0);
        zip_int64_t index = zip_file_add(archive, members[i].name, content, 0);
        zip_set_file_compression(archive, (zip_uint64_t)index,
                                 deflate ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 0);
    }

    void *bytes = NULL;
    zip_stat_t status;
    if (zip_close(archive) == 0 && zip_source_stat(memory, &status) == 0 &&
        zip_source_open(memory) == 0) {
        *size = status.size;
        bytes = malloc(*size);
        zip_source_read(memory, bytes, bytes ? *size : 0);
        zip_source_close(memory);
    }
    zip_source_free(memory);
    return bytes;
}

void *archive_gzip(const void *bytes, size_t size, size_t *packed_size)
{
    enum { WITH_GZIP_HEADER = 16, MEMORY_LEVEL = 4 };
    z_stream zlib = {.next_in = bytes, .avail_in = (uInt)size};
    deflateInit2(&zlib, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + WITH_GZIP_HEADER, MEMORY_LEVEL,
                 Z_DEFAULT_STRATEGY);
    zlib.avail_out = (uInt)deflateBound(&zlib, size);
    void *packed = zlib.next_out = malloc(zlib.avail_out);
    deflate(&zlib, Z_FINISH);
    *packed_size = zlib.total_out;
    deflateEnd(&zlib);
    return packed;
}
