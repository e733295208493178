#include "traces/csv_layout.h"

#include <math.h>
#include <stdio.h>

#include "traces/stated_rate.h"

/* An older Tektronix file repeats its settings, times and volts for each channel. */
enum { TEKTRONIX_BLOCK_CELLS = 6 };

/* The lines that matter. `labels` and `units` are empty if there are none. */
typedef struct table_head {
    const csv_heading *heading;
    span labels, units, row;
} table_head;

static span label_at(const table_head *head, int column)
{
    return csv_cell_at(head->labels, head->heading->header.separator, column);
}

static span unit_at(const table_head *head, int column)
{
    return span_trimmed(csv_cell_at(head->units, head->heading->header.separator, column), "[()] ");
}

double sigrok_units_a_second(double hertz)
{
    double units = 1;
    while (units < hertz)
        units *= 1000;
    return units;
}

/* A unit in the header is believed. Only sigrok's own times, in its own unit, need mending. */
static bool has_sigrok_times(const reader *source, const table_head *head, int unit, span first)
{
    double hertz = reader_hertz(source), units = sigrok_units_a_second(hertz), number;
    if (hertz == 0 || fabs(log10(units) - (UNIT_SECONDS - unit)) > 0.5)
        return false;
    return head->heading->from_sigrok ||
           (number_from_decimal(first, &number) && number == floor(units / hertz));
}

static bool choose_clock(reader *source, const table_head *head, time_label label,
                         csv_layout *layout, problem *why)
{
    span first = csv_cell_at(head->row, layout->separator, layout->time_column);
    timestamp time;
    if (label == NOT_TIME)
        layout->clock = CSV_ROW_A_SAMPLE;
    else if (timestamp_from_date(first, &time))
        layout->clock = CSV_DATES;
    else if (timestamp_from_quantity(first, &time))
        layout->clock = CSV_TIMES_WITH_UNITS;
    else if (label == TIME_IN_SAMPLES)
        layout->clock = CSV_SAMPLE_NUMBERS;
    else if (label == TIME_WITHOUT_UNIT || (label == TIME_AS_SIGROK_HEADS_IT &&
                                            has_sigrok_times(source, head, layout->unit, first)))
        layout->clock = CSV_SIGROK_TIMES;
    else
        layout->clock = CSV_DECIMAL_TIMES;

    if (reader_hertz(source) > 0)
        return true;
    if (layout->clock == CSV_SIGROK_TIMES)
        return fail_here(source, why,
                         "the unit of the times is not stated; head their column \"Time [s]\" or "
                         "\"Time [us]\", or for sigrok's export give --sample-rate");
    return (layout->clock != CSV_ROW_A_SAMPLE && layout->clock != CSV_SAMPLE_NUMBERS) ||
           fail_here(source, why,
                     "no column is headed like \"Time [s]\", and no sample rate is stated; if each "
                     "row is one sample, give --sample-rate");
}

/* Rigol heads its last two columns "Start" and "Increment", and has those among the units. */
static bool take_increment(reader *source, const table_head *head, csv_layout *layout)
{
    for (int column = 2; column < layout->column_count; column++) {
        if (!span_is(label_at(head, column), "Increment"))
            continue;
        timestamp scaled; /* by a million, for its digits */
        layout->column_count = column - 1;
        if (timestamp_from_decimal(unit_at(head, column), UNIT_SECONDS + 6, &scaled)) {
            double seconds = ((double)scaled.seconds + (double)scaled.ps / 1e12) / 1e6;
            source->stated_hertz = seconds > 0 && is_plausible_rate(1 / seconds) ? 1 / seconds : 0;
        }
        return true;
    }
    return false;
}

/* With no label to say so, times show by their form, or by being one column too many. */
static bool begins_with_unlabelled_times(const table_head *head, char separator)
{
    span cell = csv_cell_at(head->row, separator, 0);
    int listed = csv_shape_with(span_of(head->heading->listing), ',').filled;
    return !span_length(head->labels) &&
           ((listed && head->heading->first_row.filled > listed) || span_length(cell) > 1 ||
            csv_level_of(cell) < 0 || head->heading->side_cells);
}

static time_label find_times(reader *source, const table_head *head, csv_layout *layout)
{
    const csv_heading *heading = head->heading;
    if (take_increment(source, head, layout)) {
        layout->time_column = csv_volts_of_unit(unit_at(head, 0)) > 0 ? NO_COLUMN : 0;
        return layout->time_column == 0 ? TIME_IN_SAMPLES : NOT_TIME;
    }
    if (heading->header_has_interval && layout->time_column == NO_COLUMN) {
        double hertz = heading->interval_ps > 0 ? 1e12 / heading->interval_ps : 0;
        source->stated_hertz = is_plausible_rate(hertz) ? hertz : 0;
        return NOT_TIME;
    }
    if (timestamp_unit(unit_at(head, layout->time_column), &layout->unit))
        return TIME_WITH_UNIT;

    time_label kind = csv_read_label(label_at(head, layout->time_column), &layout->unit);
    if (kind == NOT_TIME && span_is(label_at(head, 0), "X") &&
        csv_volts_of_unit(label_at(head, 1)) > 0) { /* Rigol's "X,CH 1 (V)" */
        layout->time_column = 0;
        layout->unit = UNIT_SECONDS;
        return TIME_WITH_UNIT;
    }
    if (kind == NOT_TIME && begins_with_unlabelled_times(head, layout->separator)) {
        layout->time_column = 0;
        kind = TIME_WITHOUT_UNIT;
    }
    /* A Tektronix can leave its settings out, but always counts seconds. */
    bool is_tektronix = span_equals(label_at(head, 0), span_of("TIME")) &&
                        span_begins(label_at(head, 1), "CH") && heading->first_row.has_values &&
                        memchr(head->row.start, 'e', span_length(head->row));
    bool is_lecroy = span_is(label_at(head, 1), "Ampl");
    if (kind != TIME_WITHOUT_UNIT || !(heading->has_time_unit || is_tektronix || is_lecroy))
        return kind;
    layout->unit = heading->has_time_unit ? heading->time_unit : UNIT_SECONDS;
    return TIME_WITH_UNIT;
}

/* A script may put "V" over a column of 0 and 1, and an oscilloscope may have logic inputs. */
static double volts_of_column(const table_head *head, span label, span unit, span first)
{
    double volts = fmax(csv_volts_of_unit(label), csv_volts_of_unit(unit));
    if (volts == 0 && (!span_length(label) || span_begins(label, "CH")))
        return head->heading->volts;
    bool is_from_scope = span_length(unit) > strlen("(V)");
    bool is_level = csv_level_of(first) >= 0 && !memchr(first.start, '.', span_length(first));
    return volts == 1 && is_level && !is_from_scope ? 0 : volts;
}

/* Ikalogic's "CH2 CLK" is a number and a name. "CH 1 (V)", "CH1V" and "C1 in V" have a unit. */
static span name_in(span label, const csv_layout *layout, channel *entry)
{
    span rest = label;
    int number;
    if (layout->clock == CSV_TIMES_WITH_UNITS && span_take(&rest, "C") && span_take(&rest, "H") &&
        span_take_number(&rest, &number) && span_take(&rest, " ")) {
        entry->number = number;
        return rest;
    }
    rest = label;
    if (span_take(&rest, "C") && (span_take(&rest, "H") || span_length(rest)) &&
        span_take_number(&rest, &number) && (span_is(rest, "V") || span_is(rest, " in V")))
        return (span){label.start, rest.start};
    while (rest.end > label.start && !strchr("[(", rest.end[-1]))
        rest.end--;
    bool has_unit = rest.end > label.start + 1 && csv_volts_of_unit(label) > 0;
    return has_unit ? span_trimmed((span){label.start, rest.end - 1}, " ") : label;
}

static span next_cell(span *row, char separator)
{
    return row->start ? csv_take_cell(row, separator) : span_of("");
}

static bool declare_channels(reader *source, table_head head, csv_layout *layout, problem *why)
{
    char separator = head.heading->header.separator;
    bool labelled = span_length(head.labels);
    span names = span_of(head.heading->listing), time_name = label_at(&head, layout->time_column);
    for (int column = 0, number = 0; column < layout->column_count; column++) {
        span label = next_cell(&head.labels, separator), unit = next_cell(&head.units, separator);
        span first = next_cell(&head.row, layout->separator);
        layout->repeats_time[column] =
            column > layout->time_column && span_length(label) && span_equals(label, time_name);
        if (column == layout->time_column || layout->repeats_time[column] ||
            (labelled && !span_length(label)) ||
            (!labelled && layout->side_cells && column % TEKTRONIX_BLOCK_CELLS != 1))
            continue;
        layout->volts[column] = volts_of_column(&head, label, unit, first);

        span listed = next_cell(&names, ',');
        char fallback[16];
        snprintf(fallback, sizeof fallback, "%d", number);
        if (!labelled || span_is(label, "logic") || span_equals(label, unit))
            label = span_length(listed) ? listed : span_of(fallback);
        channel entry = {
            .scope = NO_SCOPE, .signal = (uint32_t)column, .number = number++, .width = 1};
        label = name_in(label, layout, &entry);
        const char *limit = channels_add(&source->channels, label, entry);
        if (limit)
            return fail_here(source, why, "%s", limit);
    }
    return true;
}

static const char *name_format(const table_head *head, const csv_layout *layout)
{
    if (head->heading->from_sigrok)
        return "sigrok CSV";
    if (head->heading->from_dsview)
        return "DSView CSV";
    for (int column = 0; column < layout->column_count; column++)
        if (layout->volts[column] > 0)
            return "oscilloscope CSV";
    span label = label_at(head, layout->time_column);
    if (layout->clock == CSV_TIMES_WITH_UNITS && span_is(label, "Times"))
        return "Ikalogic CSV";
    return span_is(label, "Time [s]") ? "Saleae CSV" : "CSV";
}

bool csv_lay_out(reader *source, const csv_heading *heading, csv_layout *layout, problem *why)
{
    const row_shape first = heading->first_row, above = heading->header;
    /* Else it was only a title. */
    bool labelled = above.has_time || heading->units[0] || heading->header_has_interval ||
                    above.cells == first.cells;
    const table_head head = {
        heading, span_of(labelled ? heading->labels : ""), span_of(heading->units),
        csv_cells_from(reader_line(source), first.separator, heading->side_cells)};
    *layout = (csv_layout){
        .separator = first.separator,
        .side_cells = heading->side_cells,
        .column_count = labelled ? above.cells : first.cells,
        .time_column = above.has_time ? above.time_column : NO_COLUMN,
        .interval_ps = heading->interval_ps,
        .nameless = !labelled && !heading->listing[0],
        .may_begin_with_volts =
            heading->from_sigrok || heading->from_dsview || span_begins(label_at(&head, 0), "CH"),
    };
    if (layout->column_count > CSV_COLUMNS_MAX)
        return fail_here(source, why, "there are more columns than the limit of %d",
                         CSV_COLUMNS_MAX);
    if (heading->too_long)
        return fail_here(source, why, "the header row is longer than the limit of 64 KiB");

    if (!choose_clock(source, &head, find_times(source, &head, layout), layout, why) ||
        !declare_channels(source, head, layout, why))
        return false;
    source->format_name = name_format(&head, layout);
    return true;
}
