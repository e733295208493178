#include "gui/logic/demo.h"

#include <stdio.h>
#include <string.h>

#include "gui/logic/box.h"
#include "gui/logic/key_map.h"
#include "support/append.h"

/* In ticks */
enum { BEAT = 4, GREETING = 80, EACH_MODE = 60, EACH_STEP = 20, KEY_SHOWN = 60 };

enum { TEXT_SIZE = 2 * DEMO_GLYPHS + 1, LEAST_FILLED = 7 /* a matrix scrolls this many */ };

void demo_start(demo *state, segsim *sim)
{
    bool touring = state->touring;
    memset(state, 0, sizeof *state);
    state->touring = touring;
    state->sim = sim;
    state->brightness = DEMO_BRIGHTEST;

    /* The best mode shows most digits, and then most LEDs. */
    const segsim_board *board = segsim_board_of(sim);
    state->mode_count = demo_list_modes(segsim_part_of(sim), state->modes);
    for (int mode = 0, best = 0; mode < state->mode_count; mode++) {
        int score = demo_whole_digits(board, state->modes[mode]) * 1000 +
                    demo_reachable_leds(board, state->modes[mode]);
        if (score > best) {
            best = score;
            state->mode = state->best_mode = mode;
        }
    }
}

static int digits(const demo *state)
{
    return lesser(demo_whole_digits(segsim_board_of(state->sim), state->modes[state->mode]),
                  DEMO_GLYPHS);
}

/* The part's name, or its number where that is all there is room for. */
static void write_name(const demo *state, char text[TEXT_SIZE])
{
    const char *label = segsim_info(segsim_part_of(state->sim))->label;
    if ((int)strlen(label) <= digits(state))
        snprintf(text, TEXT_SIZE, "%s", label);
    else
        snprintf(text, TEXT_SIZE, "%.4s", label + strcspn(label, "0123456789"));
}

/* "1.2.3." and so on. A digit that the mode lights only in part gets its number too. */
static void write_numbers(const demo *state, char text[TEXT_SIZE])
{
    text[0] = '\0';
    for (int n = 1; n <= greater(digits(state), LEAST_FILLED); n++)
        append(text, TEXT_SIZE, "%d.", n % 10);
}

static void write_eights(const demo *state, char text[TEXT_SIZE])
{
    int count = greater(digits(state), LEAST_FILLED);
    memset(text, '8', (size_t)count);
    text[count] = '\0';
}

static void write_stopwatch(const demo *state, char text[TEXT_SIZE])
{
    char figures[DEMO_GLYPHS + 1];
    int whole = greater(digits(state) ? digits(state) : state->modes[state->mode].grids, 2);
    snprintf(figures, sizeof figures, "%0*u", DEMO_GLYPHS, state->ticks / BEAT);
    snprintf(text, TEXT_SIZE, "%.*s.%c", whole - 1, figures + DEMO_GLYPHS - whole,
             figures[DEMO_GLYPHS - 1]);
}

/* Sets the mode, the brightness and the text for this tick of the tour. */
static void follow_tour(demo *state, char text[TEXT_SIZE])
{
    int tick = (int)state->tour_ticks++;
    int modes_end = GREETING + state->mode_count * EACH_MODE;
    state->mode = state->best_mode;
    state->brightness = DEMO_BRIGHTEST;
    if (tick < GREETING) {
        write_name(state, text);
    } else if (tick < modes_end) {
        state->mode = (tick - GREETING) / EACH_MODE;
        write_numbers(state, text);
    } else {
        state->brightness = 1 + (tick - modes_end) / EACH_STEP;
        write_eights(state, text);
    }
    if (tick + 1 == modes_end + DEMO_BRIGHTEST * EACH_STEP) {
        state->toured = true;
        state->tour_ticks = 0;
    }
}

static void write_caption(demo *state)
{
    demo_mode mode = state->modes[state->mode];
    char brightness[32] = "display off";
    if (state->brightness)
        snprintf(brightness, sizeof brightness, "brightness %d of %d", state->brightness,
                 DEMO_BRIGHTEST);
    snprintf(state->caption, sizeof state->caption, "%d grids × %d segments, %s", mode.grids,
             __builtin_popcount(mode.segments), brightness);
}

static void write_key(demo *state, char text[TEXT_SIZE])
{
    int bit = __builtin_ctzll(state->key);
    int row = bit / SEGSIM_KEY_COLUMNS + 1, column = bit % SEGSIM_KEY_COLUMNS + 1;
    const char *name = key_name(segsim_board_of(state->sim), SEGSIM_KEY(row, column));
    char lines[16];
    snprintf(lines, sizeof lines, "KS%d %s%d", row,
             segsim_info(segsim_part_of(state->sim))->key_column, column);
    if (name) {
        snprintf(text, TEXT_SIZE, "%s", name);
        snprintf(state->caption, sizeof state->caption, "the driver read key %s (%s)", name, lines);
    } else {
        snprintf(text, TEXT_SIZE, "%2d-%d", row, column);
        snprintf(state->caption, sizeof state->caption, "the driver read key %s", lines);
    }
}

/* Shows the latest key to go down, for as long as any is down and a little longer. */
static void note_keys(demo *state, uint64_t keys)
{
    if (keys & ~state->keys)
        state->key = keys & ~state->keys;
    state->keys = keys;
    state->key_ticks = keys ? KEY_SHOWN : state->key_ticks - (state->key_ticks > 0);
}

/* Once round the firmware's main loop. */
static void tick(demo *state)
{
    char text[TEXT_SIZE];
    if (state->key_ticks) {
        write_key(state, text);
    } else {
        if (state->touring)
            follow_tour(state, text);
        else
            write_stopwatch(state, text);
        write_caption(state);
    }
    demo_screen screen = {state->modes[state->mode], state->brightness, {0}};
    demo_paint(segsim_board_of(state->sim), screen.mode, text, state->ticks / BEAT, screen.grids);

    pin_recording_start(&state->recording, state->sim);
    if (state->ticks)
        note_keys(state, demo_read_keys(&state->recording));
    demo_send(&state->recording, state->ticks ? &state->sent : NULL, &screen);
    state->sent = screen;
    state->ticks++;
    while (state->tick_ps <= pin_recording_end(&state->recording))
        state->tick_ps += DEMO_TICK_PS;
}

void demo_run(demo *state, segsim_ps until_ps)
{
    while (state->tick_ps < until_ps) {
        pin_recording_play(&state->recording, state->sim, state->tick_ps);
        tick(state);
    }
    pin_recording_play(&state->recording, state->sim, until_ps);
}

void demo_finish(demo *state)
{
    if (!state->ticks)
        demo_run(state, state->tick_ps + 1);
    if (segsim_now(state->sim) < pin_recording_end(&state->recording))
        pin_recording_play(&state->recording, state->sim, pin_recording_end(&state->recording));
}

/* In slow motion the next tick may be minutes away, so it is brought forward. */
static void take_over(demo *state)
{
    segsim_ps now_ps = segsim_now(state->sim), free_ps = pin_recording_end(&state->recording);
    state->tick_ps = free_ps > now_ps ? free_ps : now_ps;
    state->touring = false;
}

void demo_change_mode(demo *state, int step)
{
    take_over(state);
    state->mode = (state->mode + step + state->mode_count) % state->mode_count;
}

void demo_change_brightness(demo *state, int step)
{
    take_over(state);
    state->brightness = lesser(greater(state->brightness + step, 0), DEMO_BRIGHTEST);
}
