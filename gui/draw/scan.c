#include "gui/draw/scan.h"

#include <stdio.h>
#include <string.h>

#include "gui/draw/card.h"
#include "support/times.h"

enum { LEAST_LANE = 13, LEAST_NAMED_LANE = 9, COLUMN_GAP = 18 }; /* points */

/* A stretch of time, drawn across some pixels. */
typedef struct view {
    const scan_log *pins;
    segsim_ps from_ps, to_ps;
    int x, width;
} view;

static int x_of(const view *shown, segsim_ps time_ps)
{
    double share = (double)(time_ps - shown->from_ps) / (double)(shown->to_ps - shown->from_ps);
    return shown->x + (int)(shown->width * (share < 0 ? 0 : share > 1 ? 1 : share));
}

/* A pin is shaded while it is at its active level. */
typedef enum activity { ACTIVE_LOW, ACTIVE_HIGH } activity;

typedef struct lane {
    char name[16];
    int pin;
    activity activity;
    uint32_t colour;
} lane;

static void draw_lane(canvas *to, const view *shown, box row, const lane *wave)
{
    canvas_text(to, (box){row.x, row.y, shown->x - row.x, row.height},
                (pen){FONT_SMALL_CODE, INK_QUIET, TO_LEFT}, "%s", wave->name);
    row = box_inset(row, 0, row.height / 5);
    int stroke = greater((int)(to->scale + 0.25), 1);
    uint32_t shade = mix(INK_CARD, wave->colour, 56), soft = mix(INK_CARD, wave->colour, 140);

    const scan_log *pins = shown->pins;
    uint64_t number = scan_log_find(pins, shown->from_ps);
    for (bool first = true; number < pins->count; first = false) {
        const pin_change *start = scan_log_at(pins, number);
        if (start->time_ps >= shown->to_ps)
            break;
        bool high = start->levels >> wave->pin & 1;
        while (number < pins->count && (scan_log_at(pins, number)->levels >> wave->pin & 1) == high)
            number++;
        segsim_ps until_ps =
            number < pins->count ? scan_log_at(pins, number)->time_ps : shown->to_ps;
        int left = x_of(shown, start->time_ps), width = x_of(shown, until_ps) - left;

        bool active = wave->activity == (high ? ACTIVE_HIGH : ACTIVE_LOW);
        if (active)
            canvas_fill(to, (box){left, row.y, width, row.height}, shade);
        if (!first)
            canvas_fill(to, (box){left, row.y, stroke, row.height}, soft);
        canvas_fill(to, (box){left, high ? row.y : row.y + row.height - stroke, width, stroke},
                    active ? wave->colour : soft);
    }
}

/* Grids, segments and key inputs. A pin such as SG14_GR5 goes by its present job. */
static int list_lanes(segsim_part part, int grids, lane lanes[SEGSIM_WIDE_PIN_COUNT])
{
    bool common_anode = segsim_info(part)->common_anode;
    int count = 0;
    uint64_t listed = 0;
    for (int grid = 1; grid <= grids; grid++) {
        int pin = segsim_grid_pin(part, grid);
        if (pin < 0)
            continue;
        const char *name = segsim_pin_name(part, pin), *second = strchr(name, '_');
        lane *wave = &lanes[count++];
        *wave = (lane){"", pin, common_anode ? ACTIVE_HIGH : ACTIVE_LOW, INK_GRID};
        snprintf(wave->name, sizeof wave->name, "%s", second ? second + 1 : name);
        listed |= UINT64_C(1) << pin;
    }
    for (int pin = SEGSIM_SG1; pin <= SEGSIM_K3; pin++) {
        const char *name = segsim_pin_name(part, pin);
        if (!name || listed >> pin & 1)
            continue;
        lane *wave = &lanes[count++];
        *wave = (lane){"", pin, common_anode ? ACTIVE_LOW : ACTIVE_HIGH,
                       pin < SEGSIM_K1 ? INK_SEGMENT : INK_GOOD};
        snprintf(wave->name, sizeof wave->name, "%.*s", (int)strcspn(name, "_"), name);
    }
    return count;
}

/* Draws lanes from the top of `area`, over the time that `shown` has. */
static void draw_lanes(canvas *to, box area, view shown, const lane *lanes, int count)
{
    shown.x = area.x + px(to, 38);
    shown.width = greater(area.width - px(to, 38), 1);
    int pitch = lesser(area.height / greater(count, 1), px(to, 30));
    for (int i = 0; i < count; i++) {
        lane wave = lanes[i];
        if (pitch < px(to, LEAST_NAMED_LANE) && i % 2)
            wave.name[0] = '\0'; /* the names would overlap */
        draw_lane(to, &shown, cut_top(&area, pitch), &wave);
    }
}

void draw_scan(canvas *to, box area, const live_session *live)
{
    const chip_picture *picture = live_session_picture(live, live->chip);
    /* At speed every other scan cycle triggers it, as a key scan may take two; else it rolls. */
    uint64_t back = picture->meter.cycles % 2;
    segsim_ps now_ps = segsim_now(picture->sim),
              end_ps = brightness_cycle_end(&picture->meter, back);
    segsim_ps span_ps = end_ps - brightness_cycle_end(&picture->meter, back + 2);
    if (span_ps <= 0)
        span_ps = SEGSIM_MS(8);
    if (picture->multiplexed)
        end_ps = now_ps;
    bool stopped = segsim_slot_end(picture->sim) == SEGSIM_NEVER;
    area = draw_card(to, area, "SCAN", stopped ? "stopped" : ROUGH_DURATION(span_ps));

    view shown = {&picture->scan, end_ps - span_ps, .to_ps = end_ps};
    segsim_state state;
    segsim_get_state(picture->sim, &state);
    if (picture->hides_unknown && !state.display_known) {
        draw_absence(to, area, "Not known until the capture sets the display");
        return;
    }
    lane lanes[SEGSIM_WIDE_PIN_COUNT];
    int count = list_lanes(segsim_part_of(picture->sim), state.grids, lanes), grids = 0;
    while (grids < count && lanes[grids].colour == INK_GRID)
        grids++;

    /* Where the card is low and wide, the grids get a column of their own. */
    if (area.height < count * px(to, LEAST_LANE) && 2 * area.width > 3 * area.height) {
        draw_lanes(to, cut_left(&area, (area.width - px(to, COLUMN_GAP)) / 2), shown, lanes, grids);
        cut_left(&area, px(to, COLUMN_GAP));
        draw_lanes(to, area, shown, lanes + grids, count - grids);
    } else {
        draw_lanes(to, area, shown, lanes, count);
    }
}
