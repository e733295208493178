#include "support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/gzip_stream.h"
#include "support/text_encoding.h"

enum {
    CHUNK = 1 << 16, /* small enough to be still in the cache when it is parsed */
    HEAD = 512,      /* enough to tell the encoding and the format by */
};

/* Bytes go from `raw` (only UTF-16 and UTF-32) to `saved`, then to `tidy` unless they are plain. */
struct text_file {
    char *name;
    int descriptor; /* -1 for memory */
    const char *memory;
    uint64_t bytes_read, bytes_total;
    gzip_stream *gzip; /* NULL unless the bytes pass through it */
    bool drained;

    const char *wide_encoding;
    iconv_t converter;
    char raw[CHUNK];
    size_t raw_size, raw_used;

    char *saved, *tidy;
    size_t saved_size, saved_used, saved_room, tidy_room;
    bool after_return; /* the last block ended in CR, so a first LF belongs to it */

    char *block, *next, *end;
    uint64_t lines_before, lines_in_block, line_number;
    bool unfinished;
};

/* The bytes as they are stored. This is a gzip_source. */
static bool read_stored(void *context, char *buffer, size_t *count, problem *why)
{
    text_file *file = context;
    if (file->descriptor < 0) {
        if (*count > file->bytes_total - file->bytes_read)
            *count = (size_t)(file->bytes_total - file->bytes_read);
        if (*count)
            memcpy(buffer, file->memory + file->bytes_read, *count);
    } else {
        ssize_t got;
        do
            got = read(file->descriptor, buffer, *count);
        while (got < 0 && errno == EINTR);
        if (got < 0)
            return fail_at(why, file->name, 0, "cannot be read: %s", strerror(errno));
        *count = (size_t)got;
    }
    file->bytes_read += *count;
    return true;
}

/* Adds to the `*size` bytes in `buffer`, up to `room`. */
static bool read_more(text_file *file, char *buffer, size_t *size, size_t room, problem *why)
{
    size_t count = room - *size;
    if (file->gzip ? !gzip_stream_read(file->gzip, buffer + *size, &count, why)
                   : !read_stored(file, buffer + *size, &count, why))
        return false;
    *size += count;
    file->drained = count == 0;
    return true;
}

/* Makes room for `size` bytes, a line ending and the slack. */
static bool reserve(const text_file *file, char **buffer, size_t *room, size_t size, problem *why)
{
    size += 1 + TEXT_SLACK;
    if (size <= *room)
        return true;
    char *larger = realloc(*buffer, size);
    if (!larger)
        return fail_at(why, file->name, 0, "out of memory");
    memset(larger + *room, 0, size - *room);
    *buffer = larger;
    *room = size;
    return true;
}

static bool read_head(text_file *file, problem *why)
{
    while (file->raw_size < HEAD && !file->drained)
        if (!read_more(file, file->raw, &file->raw_size, HEAD, why))
            return false;
    return true;
}

static bool begin_gzip(text_file *file, unsigned most_mib, problem *why)
{
    file->gzip = gzip_stream_open(
        &(gzip_options){file->name, read_stored, file, file->raw, file->raw_size, most_mib});
    file->raw_size = 0;
    file->drained = false;
    return file->gzip ? read_head(file, why) : fail_at(why, file->name, 0, "out of memory");
}

static bool begin(text_file *file, const char *name, unsigned most_mib, problem *why)
{
    file->name = strdup(name);
    if (!file->name)
        return fail_at(why, name, 0, "out of memory");
    if (!reserve(file, &file->saved, &file->saved_room, HEAD, why))
        return false;
    file->block = file->next = file->end = file->saved;

    if (!read_head(file, why) ||
        (most_mib && text_has_at(file, 0, "\x1f\x8b", 2) && !begin_gzip(file, most_mib, why)))
        return false;
    const char *encoding = wide_encoding_of((const unsigned char *)file->raw, file->raw_size);
    if (!encoding) {
        memcpy(file->saved, file->raw, file->raw_size);
        file->saved_size = file->raw_size;
        return true;
    }
    file->converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)file->converter == -1)
        return fail_at(why, name, 0, "is in %s, which this system cannot convert", encoding);
    file->wide_encoding = encoding;
    return true;
}

static bool open_path(text_file *file, const char *path, unsigned most_mib, problem *why)
{
    bool standard = strcmp(path, "-") == 0;
    const char *name = standard ? "standard input" : path;
    file->descriptor =
        standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (file->descriptor < 0 || fstat(file->descriptor, &status) != 0)
        return fail_at(why, name, 0, "cannot be opened: %s", strerror(errno));
    if (S_ISDIR(status.st_mode))
        return fail_at(why, name, 0, "is a directory, not a file");
    if (S_ISREG(status.st_mode))
        file->bytes_total = (uint64_t)status.st_size;
    return begin(file, name, most_mib, why);
}

text_file *text_open(const char *path, problem *why)
{
    return text_open_packed(path, 0, why);
}

text_file *text_open_packed(const char *path, unsigned most_mib, problem *why)
{
    text_file *file = calloc(1, sizeof *file);
    if (file ? open_path(file, path, most_mib, why) : fail_at(why, path, 0, "out of memory"))
        return file;
    text_close(file);
    return NULL;
}

text_file *text_open_memory(const char *name, const void *bytes, size_t size, problem *why)
{
    text_file *file = calloc(1, sizeof *file);
    if (file) {
        file->descriptor = -1;
        file->memory = bytes;
        file->bytes_total = size;
    }
    if (file ? begin(file, name, 0, why) : fail_at(why, name, 0, "out of memory"))
        return file;
    text_close(file);
    return NULL;
}

void text_close(text_file *file)
{
    if (!file)
        return;
    if (file->descriptor >= 0)
        close(file->descriptor);
    if (file->wide_encoding)
        iconv_close(file->converter);
    gzip_stream_close(file->gzip);
    free(file->name);
    free(file->saved);
    free(file->tidy);
    free(file);
}

static bool is_exhausted(const text_file *file)
{
    return file->drained && (!file->wide_encoding || file->raw_size == 0);
}

static bool save_more(text_file *file, problem *why)
{
    size_t room = file->wide_encoding ? 2 * (size_t)CHUNK : CHUNK;
    if (!reserve(file, &file->saved, &file->saved_room, file->saved_size + room, why))
        return false;
    if (!file->wide_encoding)
        return read_more(file, file->saved, &file->saved_size, file->saved_size + room, why);

    if (!file->drained && file->raw_size < CHUNK &&
        !read_more(file, file->raw, &file->raw_size, CHUNK, why))
        return false;
    char *from = file->raw, *to = file->saved + file->saved_size;
    iconv(file->converter, &from, &file->raw_size, &to, &room);
    /* A fault is told only once the lines before it are used up, and so has the right number. */
    if (from == file->raw && file->raw_size && (errno == EILSEQ || file->drained))
        return fail_at(why, file->name, file->lines_before + 1, "%s %s",
                       errno == EILSEQ ? "is not valid" : "is cut off within a character of",
                       file->wide_encoding);
    memmove(file->raw, from, file->raw_size);
    file->saved_size = (size_t)(to - file->saved);
    return true;
}

/* Counts the lines, and says whether all is ASCII text with LF endings. Written to vectorise. */
static bool survey(const char *bytes, size_t size, uint64_t *lines)
{
    enum { RUN = 240 }; /* so that a count fits in a byte */
    unsigned char odd = 0;
    *lines = 0;
    for (size_t done = 0; done < size; done += RUN) {
        size_t run = size - done < RUN ? size - done : RUN;
        unsigned char feeds = 0;
        for (size_t i = 0; i < run; i++) {
            signed char byte = (signed char)bytes[done + i];
            feeds = (unsigned char)(feeds + (byte == '\n'));
            odd |= (byte < ' ') & (byte != '\n') & (byte != '\t');
        }
        *lines += feeds;
    }
    return !odd;
}

static bool is_ending(char byte)
{
    return byte == '\n' || byte == '\r';
}

static bool fail_as_binary(const text_file *file, problem *why)
{
    return fail_at(why, file->name, file->lines_before + 1,
                   "holds a control character or binary data, not text");
}

/* Makes a block in `tidy` from the lines up to `end`, or up to the first that is not text. */
static bool tidy_lines(text_file *file, const char *end, problem *why)
{
    if (!reserve(file, &file->tidy, &file->tidy_room, ENCODING_GROWTH * (size_t)(end - file->saved),
                 why))
        return false;
    char *line = file->saved, *to = file->tidy;
    for (file->lines_in_block = 0; line < end; file->lines_in_block++) {
        char *ending = line;
        while (!is_ending(*ending))
            ending++;
        char *copied = copy_as_utf8(to, line, (size_t)(ending - line));
        if (!copied && line == file->saved)
            return fail_as_binary(file, why);
        if (!copied)
            break;
        to = copied;
        *to++ = '\n';
        line = ending + 1 + (ending + 1 < end && ending[0] == '\r' && ending[1] == '\n');
    }
    file->saved_used = (size_t)(line - file->saved);
    file->block = file->next = file->tidy;
    file->end = to;
    return true;
}

static void drop_saved(text_file *file, size_t size)
{
    file->saved_size -= size;
    memmove(file->saved, file->saved + size, file->saved_size);
}

/* Reads until `saved` begins with a whole line, or is empty at the end of the file. */
static bool save_a_line(text_file *file, problem *why)
{
    for (size_t length = 0;;) {
        if (file->after_return && file->saved_size) {
            drop_saved(file, file->saved[0] == '\n');
            file->after_return = false;
        }
        while (length < file->saved_size && !is_ending(file->saved[length]))
            length++;
        if (length > TEXT_LINE_MAX && memchr(file->saved, 0, length))
            return fail_as_binary(file, why);
        if (length > TEXT_LINE_MAX)
            return fail_at(why, file->name, file->lines_before + 1,
                           "the line is longer than the limit of 1 MiB");
        if (length < file->saved_size)
            return true;
        if (is_exhausted(file)) {
            file->unfinished = length > 0;
            if (length)
                file->saved[file->saved_size++] = '\n';
            return true;
        }
        if (!save_more(file, why))
            return false;
    }
}

static bool next_block(text_file *file, problem *why)
{
    file->lines_before += file->lines_in_block;
    file->lines_in_block = 0;
    drop_saved(file, file->saved_used);
    file->saved_used = 0;
    bool saved = save_a_line(file, why);
    file->block = file->next = file->end = file->saved;
    if (!saved)
        return false;

    size_t size = file->saved_size;
    while (size && !is_ending(file->saved[size - 1]))
        size--;
    file->saved_used = size;
    file->end = file->saved + size;
    if (!survey(file->saved, size, &file->lines_in_block) && !tidy_lines(file, file->end, why))
        return false;
    file->after_return = size && file->saved[file->saved_used - 1] == '\r';
    return true;
}

bool text_read_line(text_file *file, char **line, problem *why)
{
    *line = NULL;
    if (file->next == file->end && !next_block(file, why))
        return false;
    if (file->next == file->end)
        return true;
    *line = file->next;
    char *ending = memchr(*line, '\n', (size_t)(file->end - *line));
    *ending = '\0';
    file->next = ending + 1;
    file->line_number++;
    return true;
}

uint64_t text_line_number(const text_file *file)
{
    return file->line_number;
}

bool text_read_block(text_file *file, char **start, char **end, problem *why)
{
    if (file->next == file->end && !next_block(file, why))
        return false;
    *start = file->next;
    *end = file->next = file->end;
    file->line_number = file->lines_before + file->lines_in_block;
    return true;
}

uint64_t text_line_at(const text_file *file, const char *at)
{
    uint64_t line = file->lines_before + 1;
    for (const char *byte = file->block; byte < at; byte++)
        line += *byte == '\n' || *byte == '\0';
    return line;
}

bool text_is_unfinished(const text_file *file)
{
    return file->unfinished;
}

const char *text_name(const text_file *file)
{
    return file->name;
}

void text_progress(const text_file *file, uint64_t *bytes_read, uint64_t *bytes_total)
{
    *bytes_read = file->bytes_read;
    *bytes_total = file->bytes_total;
}

bool text_has_at(const text_file *file, size_t offset, const char *bytes, size_t size)
{
    return file->raw_size >= offset + size && memcmp(file->raw + offset, bytes, size) == 0;
}

bool text_read_bytes(text_file *file, void *bytes, size_t *size, problem *why)
{
    while (file->raw_size - file->raw_used < *size && !file->drained) {
        file->raw_size -= file->raw_used;
        memmove(file->raw, file->raw + file->raw_used, file->raw_size);
        file->raw_used = 0;
        if (!read_more(file, file->raw, &file->raw_size, CHUNK, why))
            return false;
    }
    if (*size > file->raw_size - file->raw_used)
        *size = file->raw_size - file->raw_used;
    memcpy(bytes, file->raw + file->raw_used, *size);
    file->raw_used += *size;
    return true;
}

/* A pipe or gzip cannot seek, so it is kept in a file that has no name. */
static int spool(text_file *file, problem *why)
{
    FILE *copy = tmpfile();
    bool read = true;
    while (copy && read && file->raw_size && fwrite(file->raw, file->raw_size, 1, copy) == 1) {
        file->raw_size = 0;
        read = read_more(file, file->raw, &file->raw_size, CHUNK, why);
    }
    int descriptor = -1;
    if (copy && read && !file->raw_size && fflush(copy) == 0)
        descriptor = fcntl(fileno(copy), F_DUPFD_CLOEXEC, 0);
    if (descriptor < 0 && read)
        segsim_problem_set(why, file->name, 0, "cannot be kept in a temporary file: %s",
                           strerror(errno));
    if (copy)
        fclose(copy);
    return descriptor;
}

int text_as_binary(text_file *file, problem *why)
{
    if (file->descriptor < 0 || !file->bytes_total || file->gzip)
        return spool(file, why);
    int descriptor = file->descriptor;
    file->descriptor = -1;
    return descriptor;
}
