#include "traces/csv_heading.h"

#include <stdio.h>

#include "traces/timestamp.h"

span csv_take_cell(span *row, char separator)
{
    const char *at = row->start, *end = row->end;
    while (at < end && (*at == ' ' || (*at == '\t' && separator != '\t')))
        at++;
    span cell = {at, at};
    if (at < end && *at == '"') /* a separator between quotes is part of the cell */
        for (bool quoted = false; at < end && (quoted || *at != separator); at++)
            quoted ^= *at == '"';
    while (at < end && *at != separator)
        at++;
    row->start = at < end ? at + 1 : NULL;
    cell.end = at;
    bool bare = at == cell.start || (is_digit(*cell.start) && is_digit(at[-1]));
    return bare ? cell : span_trimmed(cell, " \t\"'");
}

int csv_level_of(span cell)
{
    static const char *const lows[] = {"l", "low", "false", NULL};
    static const char *const highs[] = {"h", "high", "true", NULL};
    timestamp number;
    if (timestamp_from_decimal(cell, UNIT_SECONDS, &number))
        return number.ps == 0 && (number.seconds == 0 || number.seconds == 1) ? (int)number.seconds
                                                                              : -1;
    if (span_is_one_of(cell, highs))
        return 1;
    return span_is_one_of(cell, lows) ? 0 : -1;
}

typedef enum time_label {
    NOT_TIME,
    TIME_WITH_UNIT,
    TIME_WITHOUT_UNIT,
    TIME_BY_SIGROK, /* just the unit's name */
    TIME_IN_SAMPLES,
} time_label;

static time_label read_label(span label, int *unit)
{

    static const char *const counts[] = {"sample", "samples", "sample number", NULL};
    static const char *const times[] = {"time",   "timestamp", "t", "time (sample_rate)",
                                        u8"时间", NULL};
    label = span_trimmed(label, "# "); /* NumPy makes the header a comment */
    if (span_is_one_of(label, counts))
        return TIME_IN_SAMPLES;
    if (span_is_one_of(label, times))
        return TIME_WITHOUT_UNIT;
    if (span_length(label) >= strlen("seconds") && timestamp_unit(label, unit))
        return *unit == UNIT_SECONDS ? TIME_WITH_UNIT : TIME_BY_SIGROK;

    /* "Time [s]" in any language, or "time_us". */
    span text = span_trimmed(label, "]) "), last = {text.end, text.end};
    while (last.start > text.start && !strchr("[(_ /", last.start[-1]))
        last.start--;
    span first = span_trimmed((span){text.start, last.start}, "[(_ /");
    bool marked = text.end < label.end || span_is_one_of(first, times);
    return marked && timestamp_unit(last, unit) ? TIME_WITH_UNIT : NOT_TIME;
}

static bool is_same(span one, span other)
{
    return span_length(one) == span_length(other) &&
           memcmp(one.start, other.start, span_length(one)) == 0;
}

static row_shape shape_with(span line, char separator)
{
    row_shape shape = {separator, .counts_up = true};
    span time_name = span_of("");
    int previous = -1;
    for (; line.start; shape.cells++) {
        span cell = csv_take_cell(&line, separator), digits = cell;
        if (!span_length(cell))
            continue;
        timestamp time;
        bool level = csv_level_of(cell) >= 0;
        shape.filled++;
        shape.levels += level;
        shape.numbers +=
            level || timestamp_from_decimal(cell, 0, &time) || timestamp_from_date(cell, &time);

        int number = 0, unit;
        shape.counts_up &=
            span_take_number(&digits, &number) && !span_length(digits) && number > previous;
        previous = number;

        /* Between spaces, "time" is only a word in a title. A time beats a sample number. */
        time_label label = level ? NOT_TIME : read_label(cell, &unit);
        if (label == NOT_TIME || (separator == ' ' && label != TIME_WITH_UNIT))
            continue;
        shape.repeats_time |= is_same(cell, time_name);
        if (!shape.has_time || read_label(time_name, &unit) == TIME_IN_SAMPLES) {
            shape.has_time = true;
            shape.time_column = shape.cells;
            time_name = cell;
        }
    }
    shape.counts_up &= previous > 1;
    return shape;
}

/* With the separator that makes the most sense. A comma may be a decimal one, so it comes late. */
static row_shape shape_of(span line)
{
    for (const char *separator = "\t;|,"; *separator; separator++) {
        row_shape shape = shape_with(line, *separator);
        if (shape.filled >= 2)
            return shape;
    }
    return shape_with(line, ' ');
}

/* A row may begin as a comment does: with a spreadsheet's "#N/A", or an empty cell and a ";". */
bool csv_is_remark(span line)
{
    span text = span_trimmed(line, " \t\"");
    if (!span_length(span_trimmed(text, " \t\",;|")))
        return true;
    if (!strchr(";#/", *text.start))
        return false;
    row_shape shape = shape_of(line);
    return shape.separator == ' ' || shape.levels < 2;
}

static void keep(csv_heading *heading, char *buffer, span text)
{
    heading->too_long |= span_length(text) >= CSV_HEADER_SIZE;
    snprintf(buffer, CSV_HEADER_SIZE, "%.*s", (int)span_length(text), text.start);
}

/* A spreadsheet may have quoted the comment, or split it into cells. */
static bool note_comment(csv_heading *heading, span line)
{
    span rest = line;
    if (span_skip_past(&rest, "generated by")) {
        heading->from_dsview |= span_skip_past(&rest, "DSL") || span_skip_past(&rest, "DSView");
        heading->from_sigrok |= !heading->from_dsview && span_skip_past(&rest, "sigrok");
        return true;
    }
    if (!span_skip_past(&rest, "channels ("))
        return is_sigrok_status_line(line);
    if (span_skip_past(&rest, "):")) {
        keep(heading, heading->listing, span_trimmed(rest, " \t\",;"));
        for (char *at = heading->listing; *at; at++)
            *at = (char)(*at == '"' ? ' ' : strchr("\t;|", *at) ? ',' : *at);
    }
    return true;
}

static bool repeats_listing(const csv_heading *heading, span line, char separator)
{
    for (span names = span_of(heading->listing); names.start;) {
        span name = csv_take_cell(&names, ',');
        span cell = line.start ? csv_take_cell(&line, separator) : span_of("");
        if (!span_length(name) || !is_same(name, cell))
            return false;
    }
    return true;
}

bool csv_heading_ends_at(csv_heading *heading, span line)
{
    if (note_comment(heading, line))
        return false;
    const row_shape above = heading->header;
    bool alike = above.filled && memchr(line.start, above.separator, span_length(line));
    row_shape shape = alike ? shape_with(line, above.separator) : shape_of(line);
    bool is_timed_header = shape.has_time && shape.filled > 2;
    if (csv_is_remark(line) && !is_timed_header)
        return false;

    /* Under a header, a faulty row is still a row. A header may be all numbers too: "0,1,2". */
    bool headed = above.has_time || above.cells == shape.cells;
    bool numeric = shape.filled >= 2 && shape.numbers == shape.filled;
    if (headed ? shape.numbers && !is_timed_header
               : numeric && !shape.counts_up && !repeats_listing(heading, line, shape.separator)) {
        heading->first_row = shape;
        return true;
    }
    /* A row of units may follow the header; words with spaces between are a title. */
    if (is_timed_header || (shape.separator != ' ' && shape.filled >= 2 && !above.has_time)) {
        heading->header = shape;
        keep(heading, heading->labels, line);
    }
    return false;
}

static bool declare_channels(reader *source, const csv_heading *heading, span labels,
                             const csv_layout *layout, problem *why)
{
    char separator = heading->header.separator;
    bool labelled = span_length(labels);
    span names = span_of(heading->listing);
    for (int column = 0, number = 0; column < layout->column_count; column++) {
        span label = labelled && labels.start ? csv_take_cell(&labels, separator) : span_of("");
        if (column == layout->time_column || (labelled && !span_length(label)))
            continue;
        span listed = names.start ? csv_take_cell(&names, ',') : span_of("");
        char fallback[16];
        snprintf(fallback, sizeof fallback, "%d", number);
        if (!labelled || span_is(label, "logic"))
            label = span_length(listed) ? listed : span_of(fallback);

        channel entry = {
            .scope = NO_SCOPE, .signal = (uint32_t)column, .number = number++, .width = 1};
        const char *limit = channels_add(&source->channels, label, entry);
        if (limit)
            return fail_here(source, why, "%s", limit);
    }
    return true;
}

static span cell_at(span row, char separator, int column)
{
    span cell = span_of("");
    for (int i = 0; i <= column; i++)
        cell = row.start ? csv_take_cell(&row, separator) : span_of("");
    return cell;
}

static bool choose_clock(reader *source, time_label label, span first_time, csv_layout *layout,
                         problem *why)
{
    timestamp date;
    bool has_rate = reader_hertz(source) > 0;
    if (label == NOT_TIME)
        layout->clock = CSV_ROW_A_SAMPLE;
    else if (timestamp_from_date(first_time, &date))
        layout->clock = CSV_DATES;
    else if (label == TIME_WITH_UNIT || (label == TIME_BY_SIGROK && !has_rate))
        layout->clock = CSV_DECIMAL_TIMES;
    else
        layout->clock = label == TIME_IN_SAMPLES ? CSV_SAMPLE_NUMBERS : CSV_SIGROK_TIMES;

    if (has_rate || layout->clock == CSV_DATES || layout->clock == CSV_DECIMAL_TIMES)
        return true;
    if (layout->clock == CSV_SIGROK_TIMES)
        return fail_here(source, why,
                         "the unit of the times is not stated; head their column \"Time [s]\" or "
                         "\"Time [us]\", or for sigrok's export give --sample-rate");
    return fail_here(source, why,
                     "no column is headed like \"Time [s]\", and no sample rate is stated; if each "
                     "row is one sample, give --sample-rate");
}

static const char *name_format(const csv_heading *heading, span time_label_text)
{
    if (heading->from_sigrok)
        return "sigrok CSV";
    if (heading->from_dsview)
        return "DSView CSV";
    return span_is(time_label_text, "Time [s]") ? "Saleae CSV" : "CSV";
}

bool csv_lay_out(reader *source, const csv_heading *heading, csv_layout *layout, problem *why)
{
    const row_shape first = heading->first_row, above = heading->header;
    bool labelled = above.has_time || above.cells == first.cells; /* else it was only a title */
    span row = reader_line(source), labels = span_of(labelled ? heading->labels : "");

    *layout = (csv_layout){
        .separator = first.separator,
        .column_count = labelled ? above.cells : first.cells,
        .time_column = above.has_time ? above.time_column : NO_COLUMN,
        .nameless = !labelled && !heading->listing[0],
    };
    if (layout->column_count > CSV_COLUMNS_MAX)
        return fail_here(source, why, "there are more columns than the limit of %d",
                         CSV_COLUMNS_MAX);
    if (heading->too_long)
        return fail_here(source, why, "the header row is longer than the limit of 64 KiB");

    if (above.repeats_time)
        return fail_here(source, why,
                         "each channel has its own column of times; export them with a single one");

    span label = cell_at(labels, above.separator, layout->time_column);
    time_label kind = read_label(label, &layout->unit);
    if (layout->time_column == NO_COLUMN) {
        /* With no label to say so, times show by their form, or by being one column too many. */
        span cell = cell_at(row, layout->separator, 0);
        int listed = shape_with(span_of(heading->listing), ',').filled;
        bool extra = listed && first.filled > listed;
        if (!labelled && (extra || span_length(cell) > 1 || csv_level_of(cell) < 0)) {
            layout->time_column = 0;
            kind = TIME_WITHOUT_UNIT;
        }
    }
    source->format_name = name_format(heading, label);
    return choose_clock(source, kind, cell_at(row, layout->separator, layout->time_column), layout,
                        why) &&
           declare_channels(source, heading, labels, layout, why);
}
