#include "mcu/stm32/pins.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mcu/stm32/bus.h"
#include "mcu/stm32/doubt.h"
#include "mcu/stm32/family.h"
#include "mcu/stm32/sampling.h"

enum { MOST_ROUTES = 8, SYNCHRONISER_CYCLES = 2, CHANGES_OF_A_BYTE = 16 };

typedef struct route {
    const peripheral *unit;
    uint8_t line, choice;
} route;

typedef struct pin_state {
    pin_setup setup;
    bool latch, has_been_output;
    unsigned futile_changes; /* of the latch, before that */
    const char *keeper;      /* what has the pin instead of its port, as a finding puts it */
    segsim_drive_mode mode;
    route routes[MOST_ROUTES]; /* the lines that can be put on it */
    int route_count;
} pin_state;

static struct {
    pin_state at[PINS];
    uint32_t mapr;
    int watchers;
    event echo;
} pins;

/* Names */

static bool name_pin(int pin, char name[GUEST_NAME_SIZE])
{
    int letter = 'A' + pin / PORT_PINS;
    snprintf(name, GUEST_NAME_SIZE, "P%c%d", letter, pin % PORT_PINS);
    return strchr(family()->ports, letter);
}

static int find_pin(const char *name)
{
    if (toupper((unsigned char)name[0]) != 'P' || !isalpha((unsigned char)name[1]))
        return NO_PIN;
    int letter = toupper((unsigned char)name[1]);
    const char *digits = name + 2 + (name[2] == '_');
    char *end = NULL;
    long number = strtol(digits, &end, 10);
    bool exists = strchr(family()->ports, letter) && isdigit((unsigned char)*digits) && !*end &&
                  number < PORT_PINS;
    return exists ? (letter - 'A') * PORT_PINS + (int)number : NO_PIN;
}

/* Routes */

static int pin_in(const placement *place, int choice, int line)
{
    return (place->pins[choice][line] & 0xff) - 1;
}

static bool is_chosen(const placement *place, int choice, int line)
{
    if (family()->remaps) {
        unsigned bits = place->remap_bits;
        return (unsigned)choice == (bits ? (pins.mapr & bits) >> __builtin_ctz(bits) : 0);
    }
    const pin_setup *setup = &pins.at[pin_in(place, choice, line)].setup;
    int own_function = place->pins[choice][line] >> 8;
    return setup->use == PIN_ALTERNATE &&
           setup->function == (own_function ? own_function : place->function);
}

static int find_line(const peripheral *unit, int line, unsigned uses)
{
    for (int choice = 0; choice < PIN_CHOICES; choice++) {
        int pin = pin_in(&unit->place, choice, line);
        if (pin != NO_PIN && (uses & BIT(pins.at[pin].setup.use)) &&
            is_chosen(&unit->place, choice, line))
            return pin;
    }
    return NO_PIN;
}

int pins_output_of(const peripheral *unit, int line)
{
    return find_line(unit, line, BIT(PIN_ALTERNATE));
}

bool pins_drives_high(int pin)
{
    return !pins.at[pin].setup.open_drain;
}

int pins_input_of(const peripheral *unit, int line)
{
    return find_line(unit, line, BIT(PIN_ALTERNATE) | BIT(PIN_INPUT));
}

static void add_routes(const peripheral *unit)
{
    for (int choice = 0; choice < PIN_CHOICES; choice++)
        for (int line = 0; line < MOST_LINES; line++)
            if (pin_in(&unit->place, choice, line) != NO_PIN) {
                pin_state *pin = &pins.at[pin_in(&unit->place, choice, line)];
                pin->routes[pin->route_count++] = (route){unit, (uint8_t)line, (uint8_t)choice};
            }
}

static void on_echo(void *context)
{
    (void)context;
    bus_note_inputs();
}

void pins_start(guest_mcu *described)
{
    for (int pin = 0; pin < PINS; pin++)
        pins.at[pin].mode = SEGSIM_RELEASE;
    FOR_EACH_PERIPHERAL (unit)
        add_routes(unit);
    pins.echo = (event){.fire = on_echo, .due = NEVER};

    described->find_pin = find_pin;
    described->name_pin = name_pin;
    described->pin_examples = "PA5 or PB12";
    described->usual_pins[SEGSIM_CLK] = find_pin("PA2");
    described->usual_pins[SEGSIM_DIO] = find_pin("PA3");
    described->usual_pins[SEGSIM_STB] = find_pin("PA4");
}

/* Driving */

/* On an F1, two peripherals can have one pin. */
static line_level alternate_level(const pin_state *pin)
{
    line_level level = LINE_OFF;
    for (const route *each = pin->routes; each < pin->routes + pin->route_count; each++)
        if (each->unit->lines[each->line] != LINE_OFF && level != LINE_LOW &&
            is_chosen(&each->unit->place, each->choice, each->line))
            level = each->unit->lines[each->line];
    return level;
}

static segsim_drive_mode mode_of(const pin_state *pin)
{
    if (pin->keeper)
        return SEGSIM_RELEASE;
    line_level level = pin->setup.use == PIN_OUTPUT      ? line_at(pin->latch)
                       : pin->setup.use == PIN_ALTERNATE ? alternate_level(pin)
                                                         : LINE_OFF;
    if (level == LINE_LOW)
        return SEGSIM_LOW;
    if (level == LINE_HIGH && !pin->setup.open_drain)
        return SEGSIM_HIGH;
    return pin->setup.pulls_up ? SEGSIM_PULL_UP : SEGSIM_RELEASE;
}

/* The pins that move in one instant */
typedef struct edge {
    bool has_begun, is_wired;
} edge;

static void stage(edge *moves, int pin)
{
    segsim_drive_mode mode = mode_of(&pins.at[pin]);
    if (mode == pins.at[pin].mode)
        return;
    if (!moves->has_begun)
        schedule_reach();
    moves->has_begun = true;
    moves->is_wired |= segsim_guest_is_wired(pin);
    pins.at[pin].mode = mode;
    segsim_guest_stage_pin(pin, mode);
}

static void commit(const edge *moves, uint64_t site, bool by_hardware)
{
    if (!moves->has_begun)
        return;
    if (moves->is_wired)
        doubt_settle();
    int context = by_hardware ? segsim_guest_set_context(GUEST_HARDWARE) : 0;
    segsim_guest_commit_pins(site);
    if (by_hardware)
        segsim_guest_set_context(context);
    schedule_note_drive();
    if (pins.watchers && pins.echo.due == NEVER)
        schedule_at(&pins.echo, schedule_now() + SYNCHRONISER_CYCLES);
}

void pins_set_up(int pin, pin_setup setup)
{
    pins.at[pin].setup = setup;
    pins.at[pin].has_been_output |= setup.use == PIN_OUTPUT;
}

static void report_still_pin(const peripheral *port, int pin, const char *why)
{
    char name[GUEST_NAME_SIZE];
    name_pin(pin, name);
    peripheral_report_setup(port->site, "%s is driven, but does not move: %s", name, why);
}

/* A write to the whole port may move spare latches, and an F1's latch also chooses a pull. */
static void check_latch_change(const peripheral *port, int pin, bool is_alone)
{
    pin_state *state = &pins.at[pin];
    const pin_setup *setup = &state->setup;
    if (state->keeper && setup->use == PIN_OUTPUT)
        report_still_pin(port, pin, state->keeper);
    else if (is_alone && !state->has_been_output && setup->use != PIN_ALTERNATE &&
             !setup->pulls_up && !setup->pulls_down && ++state->futile_changes == CHANGES_OF_A_BYTE)
        report_still_pin(port, pin,
                         "it has never been made an output, which on an F1 also takes a Speed");
}

void pins_update(const peripheral *port, uint32_t which, uint32_t latch)
{
    edge moves = {0};
    bool is_alone = !(which & (which - 1));
    for (; which; which &= which - 1) {
        int number = __builtin_ctz(which), pin = port->place.number * PORT_PINS + number;
        pin_state *state = &pins.at[pin];
        bool level = latch >> number & 1;
        if (level != state->latch)
            check_latch_change(port, pin, is_alone);
        state->latch = level;
        stage(&moves, pin);
    }
    commit(&moves, port->site, schedule_is_in_event());
}

static void update_all(uint64_t site)
{
    edge moves = {0};
    for (int pin = 0; pin < PINS; pin++)
        stage(&moves, pin);
    commit(&moves, site, false);
}

void pins_give_to_crystal(const peripheral *rcc, bool is_on)
{
    pins.at[PC(14) - 1].keeper = pins.at[PC(15) - 1].keeper =
        is_on ? "the 32 kHz oscillator keeps it while LSEON is set in RCC->BDCR" : NULL;
    update_all(rcc->site);
}

void pins_remap(const peripheral *afio, uint32_t mapr)
{
    /* Each is free from this value of SWJ_CFG up. */
    static const struct {
        int pin;
        unsigned free_from;
    } debug_pins[] = {{PB(4), 1}, {PB(3), 2}, {PA(15), 2}, {PA(14), 4}, {PA(13), 4}};
    /* The other values change nothing, and ST's libraries write 7 with each remap for that. */
    unsigned swj_cfg = field(mapr, 24, 3);
    bool has_effect = swj_cfg <= 2 || swj_cfg == 4;
    for (size_t i = 0; has_effect && i < sizeof debug_pins / sizeof *debug_pins; i++)
        pins.at[debug_pins[i].pin - 1].keeper =
            swj_cfg < debug_pins[i].free_from
                ? "the debug port keeps it; free it with SWJ_CFG in AFIO->MAPR"
                : NULL;

    pins.mapr = mapr;
    update_all(afio->site);
}

void pins_drive_line(peripheral *unit, int line, line_level level)
{
    if (unit->lines[line] == level)
        return;
    unit->lines[line] = (uint8_t)level;
    edge moves = {0};
    for (int choice = 0; choice < PIN_CHOICES; choice++)
        if (pin_in(&unit->place, choice, line) != NO_PIN)
            stage(&moves, pin_in(&unit->place, choice, line));
    commit(&moves, unit->site, true);
}

/* Reading */

uint32_t pins_read_port(int port)
{
    port_read read = {.first_pin = port * PORT_PINS, .wanted = bus_wanted_bits()};
    uint32_t levels = 0;
    schedule_reach();
    for (int number = 0; number < PORT_PINS; number++) {
        int pin = read.first_pin + number;
        const pin_setup *setup = &pins.at[pin].setup;
        if (!(read.wanted & BIT(number)) || setup->use == PIN_ANALOG)
            continue;
        levels |= (uint32_t)segsim_guest_pin_level(pin) << number;
        if (segsim_guest_is_wired(pin))
            read.data_pins |= (uint32_t)segsim_guest_is_data_pin(pin) << number;
        else if (setup->use == PIN_INPUT && !setup->pulls_up && !setup->pulls_down)
            read.floating_pins |= BIT(number);
    }
    sampling_begin(read);
    return levels;
}

bool pins_level(int pin)
{
    schedule_reach();
    return pins.at[pin].setup.use != PIN_ANALOG && segsim_guest_pin_level(pin);
}

bool pins_sample(const peripheral *unit, int pin)
{
    schedule_reach();
    return segsim_guest_read_pin(pin, unit->site);
}

void pins_watch(peripheral *unit, bool watches)
{
    pins.watchers += watches - unit->watches_pins;
    unit->watches_pins = watches;
}
