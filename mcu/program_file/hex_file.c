/* Intel HEX: each line is a colon, then in hex a count, an address, a type, data and a checksum. */
#include "mcu/program_file/hex_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/text.h"

enum { DATA, END, SEGMENT_BASE, SEGMENT_START, LINEAR_BASE, LINEAR_START };
enum { COUNT_AT, ADDRESS_AT, TYPE_AT = 3, DATA_AT, FRAMING = DATA_AT + 1, LONGEST = FRAMING + 255 };

typedef struct hex_reader {
    const program_loader *loader;
    const char *path;
    uint64_t line_number, base;
    bool ended;
    problem *why;
} hex_reader;

#define fail_line(reader, ...) \
    fail_at((reader)->why, (reader)->path, (reader)->line_number, __VA_ARGS__)

static unsigned big_endian(const uint8_t *bytes)
{
    return (unsigned)bytes[0] << 8 | bytes[1];
}

static bool decode(const hex_reader *reader, const char *line, uint8_t record[LONGEST])
{
    if (*line++ != ':')
        return fail_line(reader, "not an Intel HEX record, which begins with a colon");
    size_t digits = strspn(line, "0123456789abcdefABCDEF");
    if (line[digits + strspn(line + digits, " \t")])
        return fail_line(reader, "column %zu is not a hex digit", digits + 2);

    uint8_t sum = 0;
    for (size_t i = 0; i < digits / 2 && i < LONGEST; i++) {
        record[i] = (uint8_t)strtoul((const char[]){line[2 * i], line[2 * i + 1], '\0'}, NULL, 16);
        sum = (uint8_t)(sum + record[i]);
    }
    size_t size = FRAMING + (size_t)record[COUNT_AT];
    if (digits != 2 * size)
        return fail_line(reader, "the record has %zu hex digits, and its count calls for %zu",
                         digits, 2 * size);
    if (sum != 0)
        return fail_line(reader, "the checksum is %02X, and should be %02X", record[size - 1],
                         (uint8_t)(record[size - 1] - sum));
    return true;
}

static bool apply(hex_reader *reader, const uint8_t *record)
{
    const program_loader *loader = reader->loader;
    uint64_t address = reader->base + big_endian(record + ADDRESS_AT);
    switch (record[TYPE_AT]) {
    case DATA:
        return loader->store(loader->program, address, record + DATA_AT, record[COUNT_AT]) ||
               fail_line(reader,
                         "no %s has memory at address 0x%08llx; for another MCU, give segsim the "
                         "sources",
                         loader->family, (unsigned long long)address);
    case END:
        reader->ended = true;
        return true;
    case SEGMENT_BASE:
    case LINEAR_BASE:
        reader->base = (uint64_t)big_endian(record + DATA_AT)
                       << (record[TYPE_AT] == LINEAR_BASE ? 16 : 4);
        return record[COUNT_AT] == 2 || fail_line(reader, "an address record must have two bytes");
    case SEGMENT_START:
    case LINEAR_START:
        return true;
    default:
        return fail_line(reader, "Intel HEX has no record of type %02X", record[TYPE_AT]);
    }
}

static bool read_records(hex_reader *reader, text_file *file)
{
    /* Two files are often joined end to end, as a program and its boot loader. */
    for (char *line = NULL; text_read_line(file, &line, reader->why);) {
        if (!line)
            return reader->ended || reader->line_number == 0 ||
                   fail_line(reader, "the file is cut short: it has no end record");
        while (isspace((unsigned char)*line))
            line++;
        if (!*line || *line == '\x1a') /* the end of a DOS file */
            continue;
        if (reader->ended)
            reader->base = 0;
        reader->ended = false;
        reader->line_number = text_line_number(file);
        uint8_t record[LONGEST] = {0};
        if (!decode(reader, line, record) || !apply(reader, record))
            return false;
    }
    return false;
}

bool hex_file_read(const char *path, const program_loader *loader, problem *why)
{
    text_file *file = text_open(path, why);
    if (!file)
        return false;
    bool whole = read_records(&(hex_reader){.loader = loader, .path = path, .why = why}, file);
    text_close(file);
    return whole;
}
