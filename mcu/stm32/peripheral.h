/*
 * A peripheral is a kind, which is its behaviour, in a place, which is its row in a family's table.
 * Each kind has a file in peripherals/.
 */
#ifndef SEGSIM_MCU_STM32_PERIPHERAL_H
#define SEGSIM_MCU_STM32_PERIPHERAL_H

#include "mcu/stm32/schedule.h"

enum { MOST_REGISTERS = 256, MOST_INTERRUPTS = 9, MOST_LINES = 4, MOST_REQUESTS = 5 };
enum { PIN_CHOICES = 4, STREAM_CHOICES = 3 };

typedef struct peripheral peripheral;

/* Any of the functions may be NULL. Registers are counted in words. */
typedef struct peripheral_kind {
    /* Its registers' names, in order. "-" is a gap, and "?" goes before one that is not modelled.
     */
    const char *names;
    uint32_t size; /* in bytes; 0 is the usual 1 KiB */
    size_t state_size;
    const void *variant; /* what differs between families, for the kind's own use */

    bool stands_in;          /* none of it is modelled */
    bool models_unnamed;     /* nor are registers that have no name, unless this is set */
    bool answers_soon;       /* only its own event can change what it reads */
    bool expects_handler;    /* nothing enables its interrupts but to handle them */
    bool tells_changes;      /* it calls idle_disturb() for each write that does something */
    bool survives_reset;     /* it is in the backup domain */
    bool requests_in_pulses; /* the DMA drops its requests, by serving them */

    void (*reset)(peripheral *unit); /* after its registers and its state are zeroed */
    uint32_t (*read)(peripheral *unit, unsigned index);
    void (*write)(peripheral *unit, unsigned index, uint32_t value);
    void (*fire)(peripheral *unit);        /* its event is due */
    void (*retime)(peripheral *unit);      /* a clock has changed, started or stopped */
    void (*note_inputs)(peripheral *unit); /* a pin may have moved, or text been typed */
} peripheral_kind;

typedef enum bus_id { CORE_BUS, AHB, APB1, APB2, BUSES } bus_id;

enum { NO_GATE = 32 };

/* In a placement, 0 is no pin and no stream. */
#define PIN_OF(port, number)         (((port) - 'A') * 16 + (number) + 1)
#define WITH_FUNCTION(function, pin) ((function) << 8 | (pin))
#define STREAM(dma, stream, channel) (0x80 | ((dma)-1) << 6 | (stream) << 3 | (channel))

typedef struct placement {
    const char *name;
    const peripheral_kind *kind;
    uint32_t base;
    bus_id bus;
    uint8_t gate;   /* its bit in RCC's enable and reset registers for that bus */
    uint8_t number; /* of a port or a DMA, from 0 */
    uint8_t interrupts[MOST_INTERRUPTS];

    /* On an F1, these bits of AFIO->MAPR choose a row of `pins`. */
    uint16_t remap_bits;
    /* On an F4, each pin of any row is chosen by this alternate function, unless it has its own. */
    uint8_t function;
    uint16_t pins[PIN_CHOICES][MOST_LINES];

    uint8_t streams[MOST_REQUESTS][STREAM_CHOICES];
} placement;

struct peripheral {
    placement place;
    const peripheral_kind *kind;
    void *state;
    event event;
    segsim_ps raised_ps; /* when it last raised an interrupt */
    uint64_t site;       /* of the last write to it */

    bool is_absent; /* from this part, so it never has a clock */
    bool is_clocked;
    bool is_held;      /* its event fell due while it had no clock */
    bool may_change;   /* what has just been read */
    bool watches_pins; /* see pins_watch() */
    uint16_t raised;   /* interrupt n in bit n */
    uint8_t requests;  /* of the DMA, likewise */
    uint8_t lines[MOST_LINES];

    bool stands_in[MOST_REGISTERS], is_listed[MOST_REGISTERS];
    int listed_count;
    uint32_t registers[MOST_REGISTERS];
    peripheral *next;
};

typedef struct short_name {
    char text[48];
} short_name;

/* It lasts as long as the process. */
peripheral *peripheral_new(const placement *place);

/* Puts it as it is at power-on, but for what its kind's reset() then does. */
void peripheral_clear(peripheral *unit);

/* Such as "I2C1->SR1". */
short_name peripheral_register_name(const peripheral *unit, unsigned index);

/* Lists the register in the report, if it only stands in. */
void peripheral_note_use(peripheral *unit, unsigned index);

/* For a kind's own use */

void peripheral_raise(peripheral *unit, int interrupt, bool raised);

/* Sets its event, in cycles of its bus's clock. */
void peripheral_wait(peripheral *unit, cycle_count bus_cycles);

/* What is being read changes in this cycle, though no event is set for that. */
void peripheral_note_change(peripheral *unit, cycle_count cycle);

/* Lists a mode that is not modelled, as "TIM2's slave mode". */
void peripheral_stand_in(const peripheral *unit, const char *mode);

/* A `missing-setup` finding. Each message is given once. */
void peripheral_report_setup(uint64_t site, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
