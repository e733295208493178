#include "traces/csv_reader.h"

#include <math.h>
#include <stdlib.h>

#include "traces/analogue.h"
#include "traces/csv_layout.h"

enum { NO_PROBE = -1 };

typedef struct csv_file {
    csv_layout layout;
    int16_t probes[CSV_COLUMNS_MAX];
    uint64_t rows;
    segsim_ps first_ps;
    uint32_t toggled; /* probes that have changed at this instant */
    uint32_t moved;   /* and those that ever have */

    /* Probes that read voltages, and those that only a value, in that line, showed to do so. */
    uint32_t analogue, guessed;
    uint64_t guessed_lines[PROBES_MAX];
    int64_t levels_over_volts[PROBES_MAX]; /* by how many its 1s outnumber its other voltages */

    /* For sigrok's time column. */
    double units_a_sample;
    int64_t first_count, first_units;
    bool accumulated, all_zero;
    uint64_t changes, adjacent_changes, last_change_row;
} csv_file;

typedef struct csv_row {
    sample next;
    uint32_t has_volts;
    double volts[PROBES_MAX];
} csv_row;

/*
 * sigrok 0.5 adds up a period that is cut to whole units, starting at one period (62, 124... at 16
 * MHz); later ones cut each true time, starting at 0.
 */
static uint64_t sigrok_sample_number(const reader *source, csv_file *file, int64_t units)
{
    if (file->rows == 0) {
        file->units_a_sample = sigrok_units_a_second(reader_hertz(source)) / reader_hertz(source);
        file->first_units = units;
        file->accumulated = units > 0;
    }

    int64_t cut_period = (int64_t)file->units_a_sample;
    file->accumulated &= units % cut_period == 0;
    int64_t number = file->accumulated ? units / cut_period
                                       : (int64_t)ceil((double)units / file->units_a_sample - 0.25);
    return (uint64_t)(number - (file->first_units > 0 && number > 0));
}

static bool read_count(reader *source, csv_file *file, span cell, segsim_ps *time_ps, problem *why)
{
    timestamp count;
    if (!timestamp_from_decimal(cell, UNIT_SECONDS, &count) || count.ps)
        return fail_here(
            source, why,
            "\"%.*s\" is not a whole number; if it is a time, head its column with the "
            "unit, as in \"Time [s]\"",
            SPAN_SHOWN(cell));
    if (file->rows == 0 && count.seconds < 0)
        file->first_count = count.seconds;
    int64_t units = count.seconds - file->first_count;
    /* For a converted file, sigrok 0.5 writes only zeros. */
    if (file->rows <= 1)
        file->all_zero = count.seconds == 0 && (file->all_zero || file->rows == 0);
    if (units < 0 || (file->all_zero && units))
        *time_ps = -1;
    else if (file->all_zero && file->rows)
        *time_ps = reader_time_of_sample(source, file->rows);
    else if (file->layout.clock == CSV_SIGROK_TIMES)
        *time_ps = reader_time_of_sample(source, sigrok_sample_number(source, file, units));
    else
        *time_ps = reader_time_of_sample(source, (uint64_t)units);
    return true;
}

/* An oscilloscope's times have as few as six figures, and its stated interval restores the rest. */
static segsim_ps restore_digits(const reader *source, const csv_file *file, segsim_ps time_ps)
{
    double exact_ps = (double)file->first_ps + (double)file->rows * file->layout.interval_ps;
    double from_trigger_ps =
        fabs((double)source->origin.seconds * 1e12 + (double)source->origin.ps);
    bool agrees = fabs((double)time_ps - exact_ps) <= 1e-5 * (exact_ps + from_trigger_ps);
    return agrees && exact_ps < (double)SEGSIM_TIME_MAX ? llround(exact_ps) : time_ps;
}

static bool read_time(reader *source, csv_file *file, span cell, segsim_ps *time_ps, problem *why)
{
    csv_clock clock = file->layout.clock;
    if (!span_length(cell))
        return fail_here(source, why, "the row has no time");
    if (clock == CSV_SAMPLE_NUMBERS || clock == CSV_SIGROK_TIMES)
        return read_count(source, file, cell, time_ps, why);

    timestamp time;
    if (clock == CSV_DATES              ? !timestamp_from_date(cell, &time)
        : clock == CSV_TIMES_WITH_UNITS ? !timestamp_from_quantity(cell, &time)
                                        : !timestamp_from_decimal(cell, file->layout.unit, &time))
        return fail_here(source, why, "\"%.*s\" is not a time such as %s", SPAN_SHOWN(cell),
                         clock == CSV_DATES              ? "2026-01-30T14:06:09.197352115Z"
                         : clock == CSV_TIMES_WITH_UNITS ? "4.860 530 ms"
                                                         : "0.000125");
    *time_ps =
        llabs(time.seconds) < TIMESTAMP_HUGE ? timestamp_since(time, source->origin) : SEGSIM_NEVER;

    /* Dates, times before the trigger and Unix times count from the first row. */
    bool needs_origin = clock == CSV_DATES || *time_ps < 0 || *time_ps == SEGSIM_NEVER;
    if (file->rows == 0 && needs_origin && llabs(time.seconds) < TIMESTAMP_HUGE) {
        source->origin = time;
        *time_ps = 0;
    }
    if (file->rows == 0)
        file->first_ps = *time_ps;
    else if (file->layout.interval_ps > 0)
        *time_ps = restore_digits(source, file, *time_ps);
    return true;
}

/* An empty cell or "NaN" is a sample that the instrument lacks. */
static void read_volts(reader *source, csv_file *file, int column, span cell, csv_row *row)
{
    int index = file->probes[column];
    double *volts = &row->volts[index];
    if (number_from_decimal(cell, volts)) {
        file->levels_over_volts[index] += *volts == 1 ? 1 : *volts == 0 ? 0 : -1;
        *volts *= file->layout.volts[column];
    } else if (span_is(span_trimmed(cell, "+-"), "inf")) {
        *volts = INFINITY;
    } else if (!span_length(cell) || span_is(cell, "NaN")) {
        *volts = NAN;
    } else {
        reader_note_fault(source, index, "is \"%.*s\", not a voltage", SPAN_SHOWN(cell));
        return;
    }
    row->has_volts |= UINT32_C(1) << index;
}

/* A column is of voltages if it has a number other than 0 before it has a 1. */
static bool turns_analogue(const reader *source, csv_file *file, int column, span cell)
{
    uint32_t bit = UINT32_C(1) << file->probes[column];
    bool may_be_times =
        column == 0 && !file->layout.may_begin_with_volts && file->layout.clock == CSV_ROW_A_SAMPLE;
    double volts;
    if (may_be_times || (file->rows && ((file->moved | source->now.levels) & bit)) ||
        !number_from_decimal(cell, &volts))
        return false;
    file->analogue |= bit;
    file->guessed |= bit;
    file->guessed_lines[file->probes[column]] = text_line_at(source->text, source->at);
    file->layout.volts[column] = 1;
    return true;
}

static void read_level(reader *source, csv_file *file, int column, span cell, csv_row *row)
{
    sample *next = &row->next;
    int index = file->probes[column];
    uint32_t bit = UINT32_C(1) << index;
    int level = *cell.start - '0';
    if (span_length(cell) != 1 || (level != 0 && level != 1))
        level = source->faulty & bit ? 0 : csv_level_of(cell);
    if (level < 0 && turns_analogue(source, file, column, cell)) {
        read_volts(source, file, column, cell, row);
        return;
    }
    next->unknown &= ~bit;
    if (level >= 0)
        next->levels = (next->levels & ~bit) | (uint32_t)level << index;
    else if (span_is(cell, "x")) /* Saleae's mark for a gap */
        next->unknown |= bit;
    else if (span_length(cell) && column == 0 && file->layout.clock == CSV_ROW_A_SAMPLE)
        reader_note_fault(source, index,
                          "is \"%.*s\", not 0 or 1; if these are times or volts, head them like "
                          "\"Time [s]\" or \"CH1 (V)\"",
                          SPAN_SHOWN(cell));
    else if (span_length(cell))
        reader_note_fault(source, index, "is \"%.*s\", not 0 or 1", SPAN_SHOWN(cell));
    else
        reader_note_fault(source, index, "has no value in this row");
}

static bool read_cells(reader *source, csv_file *file, span row, span *time, csv_row *values,
                       problem *why)
{
    const csv_layout *layout = &file->layout;
    const span missing = {row.end, row.end};
    for (int column = 0; column < layout->column_count; column++) {
        span cell = row.start ? csv_take_cell(&row, layout->separator) : missing;
        if (column == layout->time_column)
            *time = cell;
        else if (file->probes[column] != NO_PROBE)
            (layout->volts[column] > 0 ? read_volts : read_level)(source, file, column, cell,
                                                                  values);
        else if (layout->repeats_time[column] && !span_equals(cell, *time))
            return fail_here(
                source, why,
                "each channel has its own column of times; export them with a single one");
    }
    while (row.start)
        if (span_length(csv_take_cell(&row, layout->separator)))
            return fail_here(source, why, "the row has more than the table's %d columns%s",
                             layout->column_count,
                             layout->separator == ',' ? "; a decimal comma needs quotes, or "
                                                        "semicolons between the columns"
                                                      : "");
    return true;
}

static void take_levels(reader *source, csv_file *file, sample next)
{
    /* A spreadsheet that rounds the times would otherwise swallow pulses unseen. */
    uint32_t changed = file->rows ? (next.levels ^ source->now.levels) & source->watched : 0;
    for (uint32_t lost = changed & file->toggled; lost; lost &= lost - 1)
        reader_note_fault(source, __builtin_ctz(lost),
                          "changes twice at one time: the times have lost digits");
    file->toggled |= changed;
    file->moved |= changed;
    source->never_logic = source->faulty & ~file->moved;
    source->now = next;

    if (changed) {
        file->changes++;
        file->adjacent_changes += file->rows == file->last_change_row + 1;
        file->last_change_row = file->rows;
    }
    file->rows++;
}

static bool is_row(const csv_file *file, span *line)
{
    *line = csv_cells_from(*line, file->layout.separator, file->layout.side_cells);
    return is_digit(*line->start) || !(csv_is_remark(*line) || is_sigrok_status_line(*line));
}

static bool parse_row(reader *source, csv_file *file, span line, csv_row *row, problem *why)
{
    span cell = {line.start, line.start};
    row->next = source->now;
    row->has_volts = 0;
    if (!read_cells(source, file, line, &cell, row, why))
        return false;
    if (file->layout.clock == CSV_ROW_A_SAMPLE) {
        row->next.time_ps = reader_time_of_sample(source, file->rows);
        cell = span_of("of this row");
    } else if (!read_time(source, file, cell, &row->next.time_ps, why)) {
        return false;
    }
    if (row->next.time_ps != source->now.time_ps)
        file->toggled = 0;
    return reader_check_time(source, row->next.time_ps, cell, why);
}

static bool read_row(reader *source, csv_file *file, span line, problem *why)
{
    csv_row row;
    if (!parse_row(source, file, line, &row, why))
        return false;
    if (file->rows)
        reader_move_to(source, row.next.time_ps);
    take_levels(source, file, row.next);
    for (uint32_t rest = row.has_volts; rest; rest &= rest - 1)
        if (!analogue_take(source, __builtin_ctz(rest), row.volts[__builtin_ctz(rest)], 0, why))
            return false;
    return !(source->faulty & source->needed) || reader_check_probes(source, why);
}

/* One stray number in a column of levels must not turn all its 1s into a low voltage. */
static bool check_guesses(reader *source, const csv_file *file, problem *why)
{
    for (uint32_t rest = file->guessed; rest; rest &= rest - 1) {
        int index = __builtin_ctz(rest);
        if (file->levels_over_volts[index] <= 0 || source->faulty >> index & 1)
            continue;
        reader_note_fault(source, index, "is nearly all 0 and 1, but has another number here");
        source->faults[index].line = file->guessed_lines[index];
    }
    return reader_check_probes(source, why);
}

static bool finish(reader *source, const csv_file *file, problem *why)
{
    if (!check_guesses(source, file, why))
        return false;
    bool unlabelled_zeros = file->layout.nameless && file->probes[0] != NO_PROBE &&
                            !((file->moved | source->now.levels) >> file->probes[0] & 1);
    if ((file->all_zero || unlabelled_zeros) && file->changes &&
        file->adjacent_changes >= file->changes - file->changes / 10)
        return fail_at(why, source->name, 0,
                       "every time is 0 and repeated rows seem left out, so the timing is lost; "
                       "export it again without dedup");
    reader_finish(source);
    if (file->layout.clock == CSV_ROW_A_SAMPLE)
        source->now.time_ps = reader_time_of_sample(source, file->rows - 1);
    return source->now.time_ps != SEGSIM_NEVER ||
           fail_at(why, source->name, 0, "the rows run past the limit of 100 days");
}

static bool read_rows(reader *source, problem *why)
{
    csv_file *file = source->state;
    if (!reader_fill(source, why))
        return false;
    if (source->at == source->end)
        return finish(source, file, why);

    while (source->at < source->end && source->out < source->out_end) {
        span line = reader_line(source), row = line;
        bool counts = is_row(file, &row);
        if (counts && !read_row(source, file, row, why))
            return false;
        source->at = line.end + 1;

        /* With a row for each sample, nearly all repeat the one before. */
        size_t size = span_length(line) + 1;
        bool repeatable =
            counts && file->layout.clock == CSV_ROW_A_SAMPLE && !(file->analogue & source->watched);
        for (; repeatable && size <= (size_t)(source->end - source->at) &&
               memcmp(source->at, line.start, size) == 0;
             source->at += size)
            file->rows++;
    }
    return true;
}

static bool read_point(reader *source, point *next, problem *why)
{
    csv_file *file = source->state;
    for (csv_row row; reader_fill(source, why);) {
        *next = (point){.kind = POINT_END, .time_ps = source->now.time_ps};
        if (source->at == source->end)
            return check_guesses(source, file, why);
        span line = reader_line(source);
        bool counts = is_row(file, &line);
        if (counts &&
            !(parse_row(source, file, line, &row, why) && reader_check_probes(source, why)))
            return false;
        source->at = line.end + 1;
        if (!counts)
            continue;
        take_levels(source, file, row.next);
        next->time_ps = row.next.time_ps;
        next->volts = row.has_volts ? *row.volts : NAN;
        next->kind = file->analogue         ? POINT_VOLTS
                     : row.next.unknown & 1 ? POINT_UNKNOWN
                     : row.next.levels & 1  ? POINT_HIGH
                                            : POINT_LOW;
        return true;
    }
    return false;
}

static void attach(reader *source)
{
    csv_file *file = source->state;
    for (int column = 0; column < CSV_COLUMNS_MAX; column++)
        file->probes[column] = NO_PROBE;
    for (int i = 0; i < source->probe_count; i++) {
        uint32_t column = source->channels.entries[source->probes[i].channel].signal;
        file->probes[column] = (int16_t)i;
        file->analogue |= (uint32_t)(file->layout.volts[column] > 0) << i;
    }
    source->now.unknown = file->analogue;

    /* A first column that was taken for a channel may yet turn out to be times. */
    if (file->layout.clock == CSV_ROW_A_SAMPLE && file->probes[0] != NO_PROBE)
        source->needed |= UINT32_C(1) << file->probes[0];
}

static void close_file(reader *source)
{
    free(source->state);
}

bool csv_open(reader *source, const csv_heading *heading, problem *why)
{
    static const reader_format format = {attach, read_rows, close_file, read_point};
    csv_file *file = source->state = calloc(1, sizeof *file);
    if (!file)
        return fail(why, "out of memory");
    source->format = &format;
    if (!csv_lay_out(source, heading, &file->layout, why))
        return false;
    /* Saleae adds each sample's time to a rounded start, and Ikalogic's last digit can be out. */
    source->estimate.jittery =
        file->layout.clock == CSV_DATES || file->layout.clock == CSV_TIMES_WITH_UNITS;
    return true;
}
