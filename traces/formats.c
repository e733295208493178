#include "traces/formats.h"

#include <stdlib.h>
#include <zip.h>

#include "traces/csv_reader.h"
#include "traces/dsview_session.h"
#include "traces/saleae_binary.h"
#include "traces/sigrok_session.h"
#include "traces/stated_rate.h"
#include "traces/vcd_reader.h"
#include "traces/zip_archive.h"

enum { PREAMBLE_LINES_MAX = 10000, PREAMBLE_SIZE_MAX = 4 << 20 };

#define MAGIC(offset, bytes) offset, bytes, sizeof(bytes) - 1

#define ISF         "is a Tektronix ISF waveform; on the oscilloscope, save the waveforms as CSV"
#define FST         "is an FST dump; pipe it in with: fst2vcd FILE | segsim check ... -"
#define WAVEFORM    "is an oscilloscope's own waveform file; save the waveforms as CSV"
#define SPREADSHEET "is a spreadsheet; save it as CSV"

static bool refuse_other_formats(const reader *source, problem *why)
{
    static const struct {
        size_t offset;
        const char *magic;
        size_t size;
        const char *cause;
    } formats[] = {
        {MAGIC(0, "\x1f\x8b"), "is packed with gzip twice; unpack it once"},
        {MAGIC(0, "BZh9"),
         "is packed with bzip2; pipe it in with: bzcat FILE | segsim check ... -"},
        {MAGIC(0, "\xfd\x37zXZ"),
         "is packed with xz; pipe it in with: xzcat FILE | segsim check ... -"},
        {MAGIC(0, "\x28\xb5\x2f\xfd"),
         "is packed with zstd; pipe it in with: zstdcat FILE | segsim check ... -"},
        {MAGIC(257, "ustar\0"), "is a tar archive; unpack it"},
        {MAGIC(257, "ustar  \0"), "is a tar archive; unpack it"},
        {MAGIC(5, "Data save"), "is a Saleae Logic 1 session (.logicdata); in Logic, choose Export "
                                "Data, and CSV or VCD"},
        {MAGIC(0, ":WFMP"), ISF},
        {MAGIC(0, ":WFMO"), ISF},
        {MAGIC(0, "\0\0\0\0\0\0\0\x01\x49"), FST}, /* a header block of 329 bytes */
        {MAGIC(0, "\xfe\0\0\0"), FST},             /* the same, packed as a whole */
        {MAGIC(0, "GHDLwave"), "is a GHDL waveform; run GHDL with --vcd=FILE"},
        {MAGIC(2, ":WFM#"), WAVEFORM},                    /* Tektronix */
        {MAGIC(0, "AG10"), WAVEFORM},                     /* Keysight */
        {MAGIC(0, "RG0"), WAVEFORM},                      /* Rigol */
        {MAGIC(0, "\xa5\xa5"), WAVEFORM},                 /* Rigol */
        {MAGIC(0, "\x01\xff\xff\xff\xa5\xa5"), WAVEFORM}, /* Rigol */
        {MAGIC(0, "\xd0\xcf\x11\xe0"), SPREADSHEET},
        {MAGIC(0, "\177ELF"), "is a program, not a capture; `segsim run` takes firmware"},
    };
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (text_has_at(source->text, formats[i].offset, formats[i].magic, formats[i].size))
            return fail_at(why, source->name, 0, "%s", formats[i].cause);
    return true;
}

static bool open_zip(reader *source, problem *why)
{
    static const struct {
        const char *member;
        bool (*open)(reader *source, problem *why);
        const char *cause;
    } kinds[] = {
        {"metadata", sigrok_session_open, NULL},
        {"header", dsview_session_open, NULL},
        {"meta.json", NULL,
         "is a Saleae session (.sal); in Logic 2, choose Export Raw Data, and CSV or binary"},
        {"[Content_Types].xml", NULL, SPREADSHEET},
        {"mimetype", NULL, SPREADSHEET},
    };
    if (!zip_archive_open(source, why))
        return false;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (zip_name_locate(source->archive, kinds[i].member, 0) >= 0)
            return kinds[i].open ? kinds[i].open(source, why)
                                 : fail_at(why, source->name, 0, "%s", kinds[i].cause);
    return fail_at(why, source->name, 0, "is a zip, but not a sigrok or DSView session; unpack it");
}

static bool begins_vcd(span line)
{
    static const char *const keywords[] = {"$date",  "$version", "$comment",       "$timescale",
                                           "$scope", "$var",     "$enddefinitions"};
    line = span_trimmed(line, " \t");
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if (span_begins(line, keywords[i]))
            return true;
    return false;
}

/* As sigrok-cli prints a decoder's results: "i2c-1: Start", perhaps after the sample numbers. */
static bool is_annotation(span line)
{
    while (span_take(&line, "0123456789- "))
        continue;
    const char *name = line.start;
    while (line.start < line.end && !strchr("- ", *line.start))
        line.start++;
    return line.start > name && span_begins(line, "-1: ");
}

/* As PulseView exports them: "120-200 SPI: MOSI data: 40". */
static bool is_pulseview_annotation(span line)
{
    int sample_number;
    return span_take_number(&line, &sample_number) && span_take(&line, "-") &&
           span_take_number(&line, &sample_number) && span_take(&line, " ") &&
           span_skip_past(&line, ": ");
}

/* The header row of a protocol analyser's results, by labels that no channel would have. */
static bool heads_decoded_bytes(span line)
{
    static const char *const labels[][2] = {
        {"start_time", "duration"},        {"time", "packet id"},       {"time", "analyzer name"},
        {"parity error", "framing error"}, {"bus name", "signal name"}, {"id,time[", ":"},
    };
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++) {
        span rest = line;
        if (span_skip_past(&rest, labels[i][0]) && span_skip_past(&rest, labels[i][1]))
            return !csv_is_remark(line);
    }
    return is_annotation(line) || is_pulseview_annotation(line);
}

/* A setting can look like decoded bytes ("Probe-1: CLK"), so a header under it has the last word.
 */
static bool seems_decoded(bool seemed_decoded, span line)
{
    if (heads_decoded_bytes(line))
        return true;
    return seemed_decoded && (!csv_shape_of(line).has_time || csv_shape_of(line).filled < 3);
}

/* Reads past titles and comments, to a VCD's first keyword or a table's first row. */
static bool open_text(reader *source, csv_heading *heading, problem *why)
{
    bool blank = true, decoded = false;
    for (size_t lines = 0, size = 0; lines < PREAMBLE_LINES_MAX && size < PREAMBLE_SIZE_MAX;) {
        if (!reader_fill(source, why))
            return false;
        if (source->at == source->end && blank)
            return fail_at(why, source->name, 0, "is empty");
        if (source->at == source->end)
            return fail_at(why, source->name, 0, "%s",
                           decoded ? CSV_DECODED_BYTES
                           : heading->header.has_time
                               ? "has a header row, but no rows of levels under it"
                               : "is not a capture: it is not a VCD or a sigrok session, and has "
                                 "no rows of two or more levels");
        span line = reader_line(source);
        if (begins_vcd(line))
            return vcd_open(source, why);
        decoded = seems_decoded(decoded, line);
        note_stated_rate(source, line);
        if (csv_heading_ends_at(heading, line) &&
            !csv_header_follows((span){line.end + 1, source->end}))
            return decoded ? fail_at(why, source->name, 0, CSV_DECODED_BYTES)
                           : csv_open(source, heading, why);
        blank &= span_length(span_trimmed(line, " \t")) == 0;
        lines += !is_sigrok_status_line(line);
        size += span_length(line);
        source->at = line.end + 1;
    }
    if (decoded)
        return fail_at(why, source->name, 0, CSV_DECODED_BYTES);
    return fail_at(why, source->name, 0,
                   "is not a capture: no VCD keyword or row of levels comes within the limit of "
                   "%d lines or 4 MiB",
                   PREAMBLE_LINES_MAX);
}

bool format_open(reader *source, const char *path, problem *why)
{
    source->now.levels = UINT32_MAX;
    source->text = text_open_packed(path, GZIP_UNPACKED_MIB_MAX, why);
    if (!source->text)
        return false;
    source->name = text_name(source->text);
    if (text_has_at(source->text, MAGIC(0, "PK\3\4")) ||
        text_has_at(source->text, MAGIC(0, "PK\5\6")))
        return open_zip(source, why);
    if (text_has_at(source->text, MAGIC(0, SALEAE_MAGIC)))
        return saleae_binary_open(source, why);
    if (!refuse_other_formats(source, why))
        return false;

    csv_heading *heading = calloc(1, sizeof *heading);
    bool opened = heading ? open_text(source, heading, why) : fail(why, "out of memory");
    free(heading);
    return opened;
}
