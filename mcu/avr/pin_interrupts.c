#include "mcu/avr/pin_interrupts.h"

#include <avr_extint.h>
#include <avr_ioport.h>

#include "mcu/avr/interrupts.h"
#include "mcu/avr/pins.h"
#include "mcu/avr/registers.h"

typedef enum sense { LOW_LEVEL, ANY_EDGE, FALLING_EDGE, RISING_EDGE } sense;

static struct line {
    interrupt *source;
    const avr_regbit_t *sense;
    int pin;
} lines[EXTINT_COUNT], *lines_end = lines;

static struct group {
    interrupt *source;
    unsigned mask_address;
    int pins[8];
} groups[DEVICE_PORTS], *groups_end = groups;

static sense sense_of(const struct line *line)
{
    /* A line with one bit senses only edges. */
    unsigned bits = core_gather_bits(line->sense, 2);
    return (sense)(line->sense[1].reg ? bits : FALLING_EDGE + bits);
}

static void follow_levels(void *context)
{
    (void)context;
    for (const struct line *line = lines; line < lines_end; line++) {
        line->source->is_held = sense_of(line) == LOW_LEVEL && !pins_known_level(line->pin);
        if (sense_of(line) == LOW_LEVEL)
            core_set_bit(line->source->flag, false);
    }
    core_yield();
}

static void on_edge(int pin, bool level, cycle_count cycle)
{
    for (const struct line *line = lines; line < lines_end; line++) {
        if (line->pin != pin)
            continue;
        sense sensed = sense_of(line);
        if (sensed == LOW_LEVEL)
            follow_levels(NULL);
        else if (sensed == ANY_EDGE || level == (sensed == RISING_EDGE))
            interrupt_raise(line->source, cycle);
    }
    for (const struct group *group = groups; group < groups_end; group++)
        for (unsigned mask = core->data[group->mask_address]; mask; mask &= mask - 1)
            if (group->pins[__builtin_ctz(mask)] == pin)
                interrupt_raise(group->source, cycle);
}

static interrupt *add_source(const avr_int_vector_t *vector, const char *kind, int number)
{
    interrupt *source = interrupt_add(vector, "%s%d", kind, number);
    source->wakes_from = SLEEP_DOWN;
    register_on_write(source->flag.reg, interrupts_clear_flags, NULL);
    return source;
}

/* Its pins are still to be filled in. */
static struct group *add_group(const avr_int_vector_t *vector, unsigned mask_address)
{
    *groups_end = (struct group){.source = add_source(vector, "PCINT", vector->enable.bit & 3),
                                 .mask_address = mask_address};
    return groups_end++;
}

/* Each of these has its vector, its bits and its mask next after those of the one before. */
static void add_further_groups(const device_family *family, const avr_ioport_t *first)
{
    avr_int_vector_t vector = first->pcint;
    for (unsigned i = 0; i < ARRAY_SIZE(family->pin_changes) && family->pin_changes[i]; i++) {
        vector.vector++;
        vector.enable.bit++;
        vector.raised.bit++;
        struct group *group = add_group(&vector, first->r_pcint + 1U + i);
        for (int bit = 0; bit < 8; bit++)
            group->pins[bit] = device_pin(family->pin_changes[i], bit);
    }
}

void pin_interrupts_attach(const device_family *family)
{
    const avr_extint_t *known = core_peripheral("extint", NULL);
    for (int i = 0; known && i < EXTINT_COUNT; i++) {
        if (!known->eint[i].port_ioctl)
            continue;
        int port = (int)(known->eint[i].port_ioctl & 0xff) - 'A';
        *lines_end++ = (struct line){add_source(&known->eint[i].vector, "INT", i),
                                     known->eint[i].isc, 8 * port + known->eint[i].port_pin};
        register_on_change(known->eint[i].isc[0].reg, follow_levels, NULL);
    }
    for (const avr_ioport_t *port = NULL; (port = core_peripheral("port", port));) {
        if (!port->r_pcint)
            continue;
        struct group *group = add_group(&port->pcint, port->r_pcint);
        for (int bit = 0; bit < 8; bit++)
            group->pins[bit] = 8 * (port->name - 'A') + bit;
        if (port->name == 'B')
            add_further_groups(family, port);
    }
    pins_on_edge(on_edge);
}

void pin_interrupts_restart(void)
{
    follow_levels(NULL);
}
