#include "run/excerpt_drawing.h"

#include <math.h>
#include <string.h>

#include "support/times.h"

/* The short time begins at START_COLUMN. Its limit takes as many columns as it needs to show. */
enum { COLUMNS = 64, START_COLUMN = 12, FEWEST_LIMIT_COLUMNS = 16, MOST_LIMIT_COLUMNS = 36 };

typedef struct ruler {
    segsim_ps start_ps, column_ps;
} ruler;

const segsim_finding *excerpt_subject(const segsim_result *result)
{
    const segsim_excerpt *excerpt = &result->excerpt;
    const segsim_finding *subject = NULL;
    for (int n = 0; n < result->finding_count && excerpt->count; n++) {
        const segsim_finding *finding = &result->findings[n];
        if ((int)finding->rule < SEGSIM_TIMING_RULES && finding->fails &&
            finding->first_ps - finding->first_span_ps >= excerpt->times_ps[0] &&
            finding->first_ps <= excerpt->end_ps &&
            (!subject || finding->first_ps < subject->first_ps))
            subject = finding;
    }
    return subject;
}

/* From -1 for anything to the left, to COLUMNS for anything to the right. */
static int column_of(const ruler *scale, segsim_ps time_ps)
{
    segsim_ps from_left_ps =
        time_ps - scale->start_ps + START_COLUMN * scale->column_ps + scale->column_ps / 2;
    return from_left_ps < 0 ? -1 : (int)earlier(from_left_ps / scale->column_ps, COLUMNS);
}

static void print_row(FILE *out, const char *name, const char *row)
{
    int length = COLUMNS;
    while (length > 0 && row[length - 1] == ' ')
        length--;
    if (length > 0 || *name)
        fprintf(out, "    %-*s%.*s\n", length ? 5 : 0, name, length, row);
}

static void draw_line(FILE *out, const char *name, int line, const segsim_excerpt *excerpt,
                      const ruler *scale)
{
    char upper[COLUMNS], lower[COLUMNS];
    memset(upper, ' ', sizeof upper);
    memset(lower, ' ', sizeof lower);
    for (int n = 0; n < excerpt->count; n++) {
        bool is_high = excerpt->levels[n] >> line & 1;
        bool has_moved = n > 0 && is_high != (excerpt->levels[n - 1] >> line & 1);
        int first = column_of(scale, excerpt->times_ps[n]);
        int end =
            column_of(scale, n + 1 < excerpt->count ? excerpt->times_ps[n + 1] : excerpt->end_ps);
        if (has_moved && first >= 0 && first < COLUMNS)
            lower[first] = '|';
        for (int column = first < 0 ? 0 : first; column < end; column++)
            if (lower[column] != '|')
                (is_high ? upper : lower)[column] = '_';
    }
    print_row(out, "", upper);
    print_row(out, name, lower);
}

static void draw_span(FILE *out, const ruler *scale, segsim_ps span_ps, const char *words)
{
    fprintf(out, "%*s|", 9 + START_COLUMN, "");
    int last = column_of(scale, scale->start_ps + span_ps);
    for (int column = START_COLUMN + 1; column <= last; column++)
        fputc(column < last ? '-' : '|', out);
    fprintf(out, " %s %s\n", DURATION(span_ps), words);
}

void draw_excerpt(FILE *out, segsim_part part, const segsim_result *result)
{
    const segsim_finding *finding = excerpt_subject(result);
    segsim_ps span_ps = finding->first_span_ps, limit_ps = finding->limit;
    ruler scale = {
        .start_ps = finding->first_ps - span_ps,
        .column_ps = later(earlier(span_ps / 2, limit_ps / FEWEST_LIMIT_COLUMNS),
                           limit_ps / MOST_LIMIT_COLUMNS + 1),
    };
    for (int line = 0; line < segsim_info(part)->bus_pins; line++)
        draw_line(out, segsim_pin_name(part, line), line, &result->excerpt, &scale);
    draw_span(out, &scale, span_ps, finding->count > 1 ? "the first time" : "seen");
    draw_span(out, &scale, limit_ps, "needed");
}

bool is_of_a_short_rise(const segsim_finding *finding)
{
    return finding->rule == SEGSIM_SLOW_EDGE && finding->first_span_ps < finding->limit;
}

double risen_after(double share)
{
    return 2 * (1 - exp2(-share));
}

void draw_short_rise(FILE *out, const segsim_finding *finding)
{
    enum { ROWS = 4, END_COLUMN = START_COLUMN + MOST_LIMIT_COLUMNS };
    ruler scale = {.column_ps = finding->limit / MOST_LIMIT_COLUMNS + 1};
    char rows[ROWS][COLUMNS];
    memset(rows, ' ', sizeof rows);
    for (int column = 0; column < END_COLUMN; column++) {
        double share = fmax(column - START_COLUMN, 0) / MOST_LIMIT_COLUMNS;
        bool was_reached = column <= column_of(&scale, finding->first_span_ps);
        rows[(int)(risen_after(share) * ROWS)][column] = was_reached ? '_' : '.';
    }
    fprintf(out, "%*s___ the threshold\n", 9 + END_COLUMN, "");
    for (int row = ROWS - 1; row >= 0; row--)
        print_row(out, row == 0 ? "line" : "", rows[row]);
    draw_span(out, &scale, finding->first_span_ps, finding->count > 1 ? "the first time" : "seen");
    draw_span(out, &scale, finding->limit, "needed");
}
