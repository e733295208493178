#include "traces/csv_cells.h"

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

span csv_cells_from(span row, char separator, int column)
{
    for (int i = 0; i < column && row.start; i++)
        csv_take_cell(&row, separator);
    return row.start && column >= 0 ? row : (span){row.end, row.end};
}

span csv_cell_at(span row, char separator, int column)
{
    row = csv_cells_from(row, separator, column);
    return csv_take_cell(&row, separator);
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

bool csv_is_number(span cell)
{
    timestamp time;
    return csv_level_of(cell) >= 0 || timestamp_from_decimal(cell, 0, &time) ||
           timestamp_from_date(cell, &time) || timestamp_from_quantity(cell, &time);
}

double csv_volts_of_unit(span cell)
{
    static const char *const volts[] = {"v", "volt", "volts", "v dc", NULL};
    span text = span_trimmed(cell, "]) "), unit = {text.end, text.end};
    while (unit.start > text.start && !strchr("[(", unit.start[-1]))
        unit.start--;
    return span_is_one_of(unit, volts) ? 1 : span_is(unit, "mv") ? 1e-3 : 0;
}

time_label csv_read_label(span label, int *unit)
{
    static const char *const counts[] = {"sample", "samples", "sample number", NULL};
    static const char *const times[] = {"time",   "times", "timestamp", "t", "time (sample_rate)",
                                        u8"时间", NULL};
    label = span_trimmed(label, "# "); /* NumPy makes the header a comment */
    if (span_is_one_of(label, counts))
        return TIME_IN_SAMPLES;
    if (span_is_one_of(label, times))
        return TIME_WITHOUT_UNIT;
    if (span_length(label) >= strlen("seconds") && timestamp_unit(label, unit))
        return *unit == UNIT_SECONDS ? TIME_WITH_UNIT : TIME_AS_SIGROK_HEADS_IT;

    /* "Time [s]" in any language, or "time_us". */
    span text = span_trimmed(label, "]) "), last = {text.end, text.end};
    while (last.start > text.start && !strchr("[(_ /", last.start[-1]))
        last.start--;
    span first = span_trimmed((span){text.start, last.start}, "[(_ /");
    bool marked = text.end < label.end || span_is_one_of(first, times) ||
                  span_is(first, "time in") || span_is(first, "in"); /* Rohde & Schwarz */
    bool is_scaled =
        span_length(first) && is_digit(first.end[-1]) && last.start[-1] == ' '; /* "[10 ns]" */
    return marked && !is_scaled && timestamp_unit(last, unit) ? TIME_WITH_UNIT : NOT_TIME;
}

row_shape csv_shape_with(span line, char separator)
{
    row_shape shape = {separator, .counts_up = true};
    span time_name = span_of("");
    int previous = -1;
    for (; line.start; shape.cells++) {
        span cell = csv_take_cell(&line, separator);
        if (!span_length(cell))
            continue;
        bool level = csv_level_of(cell) >= 0, numeric = level || csv_is_number(cell);
        shape.filled++;
        shape.levels += level;
        shape.numbers += numeric;

        int number, unit;
        bool counts = span_is_number(cell, previous + 1, INT32_MAX, &number);
        shape.counts_up &= counts;
        shape.has_values |= numeric && !counts && !span_is_number(cell, 0, previous - 1, &number);
        previous = counts ? number : previous;

        /* Between spaces, "time" is only a word in a title. A time beats a sample number. */
        time_label label = level ? NOT_TIME : csv_read_label(cell, &unit);
        if (label == NOT_TIME || (separator == ' ' && label != TIME_WITH_UNIT))
            continue;
        if (!shape.has_time || csv_read_label(time_name, &unit) == TIME_IN_SAMPLES) {
            shape.has_time = true;
            shape.time_column = shape.cells;
            time_name = cell;
        }
    }
    shape.counts_up &= previous > 1;
    return shape;
}

/* A comma may be a decimal one, so it comes late. */
row_shape csv_shape_of(span line)
{
    for (const char *separator = "\t;|,"; *separator; separator++) {
        row_shape shape = csv_shape_with(line, *separator);
        if (shape.filled >= 2)
            return shape;
    }
    return csv_shape_with(line, ' ');
}

/* A row may begin as a comment does: with a spreadsheet's "#N/A", or an empty cell and a ";". */
bool csv_is_remark(span line)
{
    span text = span_trimmed(line, " \t\"");
    if (!span_length(span_trimmed(text, " \t\",;|")))
        return true;
    if (!strchr(";#/", *text.start))
        return false;
    row_shape shape = csv_shape_of(line);
    return shape.separator == ' ' || shape.levels < 2;
}
