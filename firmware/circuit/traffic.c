#include "firmware/circuit/traffic.h"

#include <stdlib.h>
#include <string.h>

enum { BYTE_CLOCKS = 8, MOST_BUSY_PINS = 16, NO_FRAME = -1 };

/*
 * A pin that has been in so many wirings, about a second's work, is no longer a reason to look at a
 * window. So a parallel LCD soon costs nothing, and a display that starts after it is still heard.
 */
enum { MOST_EFFORT = 6000 };

/* One window, and what is known of it so far. */
typedef struct window_study {
    const traffic *heard;
    heard_buses *buses;
    int busy[MOST_BUSY_PINS], busy_count;
    int changes[MCU_PINS];
    int wirings; /* that have been tried */

    /*
     * A pin that is low for a whole update, such as a lamp's, also looks like an STB. So a frame
     * goes to the STB that makes the most frames, and this has that number for each edge of a first
     * byte.
     */
    uint32_t most_frames[TRAFFIC_WINDOW];
} window_study;

typedef struct first_byte {
    int first_clock; /* its edge's place in the window */
    uint8_t value;
} first_byte;

typedef struct decoder {
    const traffic *heard;
    const int *pins;
    int next;        /* edge */
    unsigned levels; /* line n in bit n */
    int clocks;      /* in the frame's first byte, or NO_FRAME */
    first_byte byte;
    uint32_t cut_frames;
} decoder;

static decoder begin_decoding(const traffic *heard, const int pins[SEGSIM_BUS_PINS])
{
    decoder made = {.heard = heard, .pins = pins, .clocks = NO_FRAME};
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        made.levels |= (unsigned)(pins[line] == NO_PIN || !heard->was_low[pins[line]]) << line;
    return made;
}

/* Takes the edges of one instant, and returns the lines that they moved. */
static unsigned take_instant(decoder *reading)
{
    unsigned before = reading->levels;
    const pin_edge *edge;
    do {
        edge = &reading->heard->window[reading->next++];
        for (int line = 0; line < SEGSIM_BUS_PINS; line++)
            if (edge->pin == reading->pins[line])
                reading->levels = (reading->levels & ~(1U << line)) | (unsigned)edge->high << line;
    } while (edge->with_next && reading->next < reading->heard->edge_count);
    return before ^ reading->levels;
}

/* Reads on until `reading->byte` is a frame's first. Returns false at the end of the window. */
static bool next_frame(decoder *reading)
{
    const unsigned clk = 1U << SEGSIM_CLK, dio = 1U << SEGSIM_DIO, stb = 1U << SEGSIM_STB;
    bool has_strobe = reading->pins[SEGSIM_STB] != NO_PIN;
    while (reading->next < reading->heard->edge_count) {
        unsigned moved = take_instant(reading), levels = reading->levels;
        if (has_strobe ? moved & stb : moved == dio && levels & clk) {
            reading->cut_frames += reading->clocks != NO_FRAME;
            reading->clocks = levels & (has_strobe ? stb : dio) ? NO_FRAME : 0;
        } else if (moved & levels & clk && reading->clocks != NO_FRAME) {
            if (reading->clocks == 0)
                reading->byte = (first_byte){reading->next - 1, 0};
            reading->byte.value |= (uint8_t)((levels & dio ? 1U : 0U) << reading->clocks);
            if (++reading->clocks < BYTE_CLOCKS)
                continue;
            reading->clocks = NO_FRAME;
            if (reading->byte.value != 0x00 && reading->byte.value != 0xff)
                return true;
        }
    }
    return false;
}

static uint32_t count_frames(const traffic *heard, const int pins[SEGSIM_BUS_PINS])
{
    uint32_t frames = 0;
    for (decoder reading = begin_decoding(heard, pins); next_frame(&reading);)
        frames++;
    return frames;
}

/* When the list is full, a new bus takes the place of the one with the fewest frames. */
static heard_bus *bus_on(heard_buses *buses, const int pins[SEGSIM_BUS_PINS], uint64_t began)
{
    heard_bus *place = buses->items;
    for (heard_bus *bus = buses->items; bus < buses->items + buses->count; bus++) {
        if (memcmp(bus->pins, pins, sizeof bus->pins) == 0)
            return bus;
        place = bus->frames < place->frames ? bus : place;
    }
    if (buses->count < MOST_HEARD_BUSES)
        place = &buses->items[buses->count++];
    *place = (heard_bus){.began = began};
    memcpy(place->pins, pins, sizeof place->pins);
    return place;
}

static void stake_claim(window_study *window, const int pins[SEGSIM_BUS_PINS])
{
    uint32_t frames = pins[SEGSIM_STB] == NO_PIN ? 0 : count_frames(window->heard, pins);
    for (decoder reading = begin_decoding(window->heard, pins); frames && next_frame(&reading);)
        for (int edge = reading.byte.first_clock; edge < reading.next; edge++)
            if (window->most_frames[edge] < frames)
                window->most_frames[edge] = frames;
}

static void tally(window_study *window, const int pins[SEGSIM_BUS_PINS])
{
    const traffic *heard = window->heard;
    uint32_t frames = count_frames(heard, pins);
    window->wirings++;
    heard_bus *bus = NULL;
    decoder reading = begin_decoding(heard, pins);
    while (frames && next_frame(&reading)) {
        int first_clock = reading.byte.first_clock;
        if (pins[SEGSIM_STB] != NO_PIN && frames < window->most_frames[reading.next - 1])
            continue;
        bus = bus_on(window->buses, pins, heard->edges_before + (uint64_t)first_clock);
        bus->frames++;
        bus->first_bytes[reading.byte.value]++;
    }
    if (bus)
        bus->cut_frames += reading.cut_frames;
}

/* Each frame moves STB twice, and CLK sixteen times or more. */
static bool could_be_strobe(const window_study *window, int stb, int clk)
{
    return (window->changes[stb] - 2) * BYTE_CLOCKS <= window->changes[clk];
}

/* Visits each way to take two or three of the busy pins. */
static void for_each_wiring(window_study *window,
                            void (*visit)(window_study *, const int[SEGSIM_BUS_PINS]))
{
    const int *first = window->busy, *end = first + window->busy_count;
    for (const int *clk = first; clk < end && window->changes[*clk] >= 2 * BYTE_CLOCKS - 1; clk++) {
        for (const int *dio = first; dio < end; dio++) {
            if (dio == clk)
                continue;
            visit(window, (const int[]){*clk, *dio, NO_PIN});
            for (const int *stb = first; stb < end; stb++)
                if (stb != clk && stb != dio && could_be_strobe(window, *stb, *clk))
                    visit(window, (const int[]){*clk, *dio, *stb});
        }
    }
}

/* Lists the pins that moved, the busiest first. */
static void find_busy_pins(window_study *window)
{
    int left[MCU_PINS];
    for (int edge = 0; edge < window->heard->edge_count; edge++)
        window->changes[window->heard->window[edge].pin]++;
    memcpy(left, window->changes, sizeof left);
    while (window->busy_count < MOST_BUSY_PINS) {
        int busiest = 0;
        for (int pin = 1; pin < MCU_PINS; pin++)
            busiest = left[pin] > left[busiest] ? pin : busiest;
        if (left[busiest] == 0)
            return;
        window->busy[window->busy_count++] = busiest;
        left[busiest] = 0;
    }
}

static bool is_worth_a_look(const window_study *window)
{
    for (int index = 0; index < window->busy_count; index++)
        if (window->heard->effort[window->busy[index]] < MOST_EFFORT)
            return true;
    return false;
}

static void find_buses(window_study *window)
{
    find_busy_pins(window);
    if (!is_worth_a_look(window))
        return;
    for_each_wiring(window, stake_claim);
    for_each_wiring(window, tally);
}

static void close_window(traffic *heard)
{
    window_study window = {.heard = heard, .buses = &heard->earlier};
    find_buses(&window);
    for (int index = 0; index < window.busy_count; index++)
        heard->effort[window.busy[index]] += window.wirings;
    memcpy(heard->was_low, heard->is_low, sizeof heard->was_low);
    heard->edges_before += TRAFFIC_WINDOW;
    heard->edge_count = 0;
}

void segsim_traffic_hear(traffic *heard, int pin, bool high, bool with_next)
{
    if (heard->is_low[pin] != high) {
        /* This is no edge, but it may end an instant that has some. */
        if (!with_next && heard->edge_count > 0)
            heard->window[heard->edge_count - 1].with_next = false;
        return;
    }
    if (heard->edge_count == TRAFFIC_WINDOW)
        close_window(heard);
    heard->is_low[pin] = !high;
    heard->changes[pin]++;
    heard->window[heard->edge_count++] = (pin_edge){(uint8_t)pin, high, with_next};
}

static int by_first_frame(const void *one, const void *other)
{
    const heard_bus *first = one, *second = other;
    if (first->began != second->began)
        return first->began < second->began ? -1 : 1;
    return memcmp(first->pins, second->pins, sizeof first->pins);
}

void segsim_traffic_buses(const traffic *heard, heard_buses *buses)
{
    *buses = heard->earlier;
    find_buses(&(window_study){.heard = heard, .buses = buses});
    qsort(buses->items, (size_t)buses->count, sizeof *buses->items, by_first_frame);
}

uint64_t segsim_traffic_edges(const traffic *heard)
{
    return heard->edges_before + (uint64_t)heard->edge_count;
}

void segsim_traffic_ignore(traffic *heard, int pin)
{
    heard->effort[pin] = MOST_EFFORT;
}
