#include "gui/draw/waves.h"

#include <stdio.h>
#include <string.h>

#include "gui/draw/card.h"
#include "support/times.h"

enum { LEAST_LANE = 13, LEAST_NAMED_LANE = 9, COLUMN_GAP = 18 }; /* points */

/* A stretch of time, drawn across some pixels. */
typedef struct view {
    const pin_log *pins;
    segsim_ps from_ps, to_ps;
    segsim_ps known_ps; /* the log stops here */
    int x, width;
} view;

static segsim_ps to_three_figures(segsim_ps time_ps)
{
    segsim_ps unit_ps = 1;
    while (time_ps / unit_ps >= 1000)
        unit_ps *= 10;
    return (time_ps + unit_ps / 2) / unit_ps * unit_ps;
}

static int x_of(const view *shown, segsim_ps time_ps)
{
    double share = (double)(time_ps - shown->from_ps) / (double)(shown->to_ps - shown->from_ps);
    return shown->x + (int)(shown->width * (share < 0 ? 0 : share > 1 ? 1 : share));
}

/* A bus line has no active level; the other pins are shaded while they are at theirs. */
typedef enum activity { ACTIVE_LOW, ACTIVE_HIGH, NEVER_ACTIVE } activity;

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

    const pin_log *pins = shown->pins;
    segsim_ps end_ps = shown->known_ps < shown->to_ps ? shown->known_ps : shown->to_ps;
    uint64_t number = pin_log_find(pins, shown->from_ps);
    for (bool first = true; number < pins->count; first = false) {
        const pin_change *start = pin_log_at(pins, number);
        if (start->time_ps >= shown->to_ps)
            break;
        bool high = start->levels >> wave->pin & 1;
        while (number < pins->count && (pin_log_at(pins, number)->levels >> wave->pin & 1) == high)
            number++;
        segsim_ps until_ps = number < pins->count ? pin_log_at(pins, number)->time_ps : end_ps;
        int left = x_of(shown, start->time_ps), width = x_of(shown, until_ps) - left;

        bool active = wave->activity == (high ? ACTIVE_HIGH : ACTIVE_LOW);
        if (active)
            canvas_fill(to, (box){left, row.y, width, row.height}, shade);
        if (!first)
            canvas_fill(to, (box){left, row.y, stroke, row.height}, soft);
        canvas_fill(to, (box){left, high ? row.y : row.y + row.height - stroke, width, stroke},
                    active || wave->activity == NEVER_ACTIVE ? wave->colour : soft);
    }
}

/* Writes each byte under the clocks that carried it. */
static void draw_bytes(canvas *to, const view *shown, box row, const segsim_frame *frame,
                       uint32_t clocks_per_byte)
{
    const pin_log *pins = shown->pins;
    uint32_t clocks = 0;
    int left = 0;
    for (uint64_t number = pin_log_find(pins, frame->start_ps) + 1; number < pins->count;
         number++) {
        const pin_change *change = pin_log_at(pins, number);
        uint32_t byte = clocks / clocks_per_byte;
        if (byte >= frame->count || byte >= SEGSIM_FRAME_BYTES)
            break;
        if (!((change->levels & ~pin_log_at(pins, number - 1)->levels) >> SEGSIM_CLK & 1))
            continue;
        uint32_t bit = clocks++ % clocks_per_byte;
        if (bit == 0)
            left = x_of(shown, change->time_ps);
        if (bit != 7)
            continue;
        box place = {left, row.y, x_of(shown, change->time_ps) - left, row.height};
        uint32_t colour = byte < frame->sent ? INK_BUS : INK_GOOD;
        canvas_round_box(to, place, px(to, 3), mix(INK_CARD, colour, 36));
        if (place.width >= canvas_text_width(to, FONT_SMALL_CODE, "00"))
            canvas_text(to, place, (pen){FONT_SMALL_CODE, colour, TO_CENTRE}, "%02X",
                        frame->bytes[byte]);
    }
}

/* At speed the frame under way would be a blur, unless it is stuck. */
static const segsim_frame *frame_to_show(const live_session *live, bool *open)
{
    const segsim_frame *under_way = segsim_open_frame(live->sim);
    const history_frame *latest = history_frame_back(&live->history, 0);
    *open = under_way && (!latest || live->paused || live->multiplexed ||
                          segsim_now(live->sim) - under_way->start_ps > STUCK_FRAME_PS);
    return *open ? under_way : latest ? &latest->frame : NULL;
}

void draw_bus(canvas *to, box area, const live_session *live)
{
    bool open;
    const segsim_frame *frame = frame_to_show(live, &open);
    if (!frame) {
        draw_absence(to, draw_card(to, area, "BUS", ""), "No frame yet");
        return;
    }
    segsim_ps now_ps = segsim_now(live->sim);
    segsim_ps length_ps = (open ? now_ps : frame->end_ps) - frame->start_ps;
    char note[64];
    snprintf(note, sizeof note, "%s, %s", open ? "frame under way" : "latest frame",
             DURATION(to_three_figures(length_ps)));
    area = draw_card(to, area, "BUS", note);

    /* A frame under way is given room by doubling, so that its edges mostly stand still. */
    segsim_ps span_ps = open ? SEGSIM_US(8) : length_ps + 1;
    while (span_ps < length_ps)
        span_ps *= 2;
    int names = px(to, 32);
    view shown = {.pins = &live->history.bus,
                  .from_ps = frame->start_ps - span_ps / 40,
                  .to_ps = frame->start_ps + span_ps + span_ps / 40,
                  .known_ps = open ? now_ps : SEGSIM_NEVER,
                  .x = area.x + names,
                  .width = greater(area.width - names, 1)};

    segsim_part part = segsim_part_of(live->sim);
    int lines = segsim_info(part)->bus_pins;
    box bytes = cut_bottom(&area, px(to, 18));
    cut_bottom(&area, px(to, 3));
    int pitch = area.height / lines;
    for (int pin = 0; pin < lines; pin++) {
        box row = cut_top(&area, pitch);
        lane wave = {.pin = pin, .activity = NEVER_ACTIVE, .colour = INK_BUS};
        snprintf(wave.name, sizeof wave.name, "%s", segsim_pin_name(part, pin));
        draw_lane(to, &shown, box_centred(row, row.width, lesser(pitch, px(to, 36))), &wave);
    }
    if (pin_log_at(shown.pins, pin_log_find(shown.pins, frame->start_ps))->time_ps <=
        frame->start_ps)
        draw_bytes(to, &shown, bytes, frame, segsim_info(part)->has_ack ? 9 : 8);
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
    /* At speed every other scan cycle triggers it, as a key scan may take two; else it rolls. */
    uint64_t back = live->meter.cycles % 2;
    segsim_ps now_ps = segsim_now(live->sim), end_ps = brightness_cycle_end(&live->meter, back);
    segsim_ps span_ps = end_ps - brightness_cycle_end(&live->meter, back + 2);
    if (span_ps <= 0)
        span_ps = SEGSIM_MS(8);
    if (live->multiplexed)
        end_ps = now_ps;
    bool stopped = segsim_slot_end(live->sim) == SEGSIM_NEVER;
    area = draw_card(to, area, "SCAN", stopped ? "stopped" : DURATION(to_three_figures(span_ps)));

    view shown = {&live->history.scan, end_ps - span_ps, .to_ps = end_ps, .known_ps = end_ps};
    segsim_state state;
    segsim_get_state(live->sim, &state);
    lane lanes[SEGSIM_WIDE_PIN_COUNT];
    int count = list_lanes(segsim_part_of(live->sim), state.grids, lanes), grids = 0;
    while (grids < count && lanes[grids].colour == INK_GRID)
        grids++;

    /* Where the card is low and wide, the grids get a column of their own. */
    if (area.height < count * px(to, LEAST_LANE) && area.width > 2 * area.height) {
        draw_lanes(to, cut_left(&area, (area.width - px(to, COLUMN_GAP)) / 2), shown, lanes, grids);
        cut_left(&area, px(to, COLUMN_GAP));
        draw_lanes(to, area, shown, lanes + grids, count - grids);
    } else {
        draw_lanes(to, area, shown, lanes, count);
    }
}
