#include "support/gzip_stream.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { PACKED_SIZE = 1 << 16, WITH_GZIP_HEADER = 16 };

struct gzip_stream {
    gzip_options options;
    z_stream zlib;
    bool between_members;
    uint64_t unpacked;
    char packed[PACKED_SIZE];
};

gzip_stream *gzip_stream_open(const gzip_options *options)
{
    gzip_stream *stream = calloc(1, sizeof *stream);
    if (!stream || inflateInit2(&stream->zlib, MAX_WBITS + WITH_GZIP_HEADER) != Z_OK) {
        free(stream);
        return NULL;
    }
    stream->options = *options;
    stream->zlib.next_in = memcpy(stream->packed, options->head, options->head_size);
    stream->zlib.avail_in = (uInt)options->head_size;
    return stream;
}

static bool refill(gzip_stream *stream, problem *why)
{
    size_t size = sizeof stream->packed;
    if (!stream->options.read(stream->options.context, stream->packed, &size, why))
        return false;
    stream->zlib.next_in = (Bytef *)stream->packed;
    stream->zlib.avail_in = (uInt)size;
    return size || stream->between_members ||
           fail_at(why, stream->options.name, 0, "is packed with gzip, and is cut off");
}

static bool unpack(gzip_stream *stream, problem *why)
{
    z_stream *zlib = &stream->zlib;
    if (stream->between_members && *zlib->next_in == 0) { /* padding, which gzip allows too */
        zlib->next_in++;
        zlib->avail_in--;
        return true;
    }
    int status = inflate(zlib, Z_NO_FLUSH);
    stream->between_members = status == Z_STREAM_END;
    if (stream->between_members)
        status = inflateReset(zlib);
    return status == Z_OK ||
           fail_at(why, stream->options.name, 0, "is packed with gzip, and is damaged (%s)",
                   zlib->msg ? zlib->msg : zError(status));
}

bool gzip_stream_read(gzip_stream *stream, char *buffer, size_t *size, problem *why)
{
    z_stream *zlib = &stream->zlib;
    zlib->next_out = (Bytef *)buffer;
    zlib->avail_out = (uInt)*size;
    while (zlib->avail_out && zlib->avail_out == *size) {
        if (!zlib->avail_in && !refill(stream, why))
            return false;
        if (!zlib->avail_in)
            break;
        if (!unpack(stream, why))
            return false;
    }
    *size -= zlib->avail_out;
    stream->unpacked += *size;
    return stream->unpacked <= (uint64_t)stream->options.most_mib << 20 ||
           fail_at(why, stream->options.name, 0,
                   "unpacks to more than the limit of %u MiB; if it is meant to, unpack it first",
                   stream->options.most_mib);
}

void gzip_stream_close(gzip_stream *stream)
{
    if (stream)
        inflateEnd(&stream->zlib);
    free(stream);
}
