#include "rtl_cosim/traffic/bus.h"

#include "rtl_cosim/traffic/keys.h"
#include "rtl_cosim/traffic/waits.h"

/* A step is whole tens of nanoseconds, so that edges also meet the ends of DIO's delays. */
static void step(traffic *host)
{
    unsigned tens = (unsigned)(host->pace.step_ps / SEGSIM_NS(10));
    segsim_wait(host->sim, SEGSIM_NS(10) * (tens - below(host, tens / 2 + 1)));
    if (one_in(host, host->pace.mid_frame_odds)) {
        wait_for_scan_edge(host);
        maybe_change_keys_or_supply(host);
    }
}

static void drive_now(traffic *host, segsim_pin line, segsim_drive_mode mode)
{
    if (!is_over(host))
        segsim_drive(host->sim, line, mode);
}

static void drive(traffic *host, segsim_pin line, segsim_drive_mode mode)
{
    step(host);
    drive_now(host, line, mode);
}

/* For an edge that takes effect, and so is worth aiming at the oscillator. */
static void drive_aimed(traffic *host, segsim_pin line, segsim_drive_mode mode)
{
    step(host);
    if (one_in(host, host->pace.aim_odds))
        wait_for_scan_edge(host);
    drive_now(host, line, mode);
}

/*
 * DIO is low as CLK falls, and rises only once CLK is high again. A chip that is sending its key
 * code takes that for its own slow rise, unless DIO has moved in between.
 */
static void clock_late_rise(traffic *host)
{
    drive(host, SEGSIM_CLK, SEGSIM_LOW);
    if (one_in(host, 3)) {
        drive(host, SEGSIM_DIO, host->pace.data_high);
        drive(host, SEGSIM_DIO, SEGSIM_LOW);
    }
    drive(host, SEGSIM_CLK, SEGSIM_HIGH);
    drive(host, SEGSIM_DIO, host->pace.data_high);
}

static void clock_bit(traffic *host, segsim_drive_mode data, bool ends_byte)
{
    unsigned clock = host->clock++;
    if (clock >= host->cut_clock)
        return;
    if (clock == host->late_rise_clock) {
        clock_late_rise(host);
        return;
    }
    drive(host, SEGSIM_CLK, SEGSIM_LOW);
    drive_now(host, SEGSIM_DIO, clock + 1 == host->late_rise_clock ? SEGSIM_LOW : data);
    (ends_byte ? drive_aimed : drive)(host, SEGSIM_CLK, SEGSIM_HIGH);
}

void clock_byte(traffic *host, uint8_t byte, bool reads)
{
    for (int n = 0; n < 8; n++) {
        bool high = byte >> (host->spec->msb_first ? 7 - n : n) & 1;
        segsim_drive_mode data = high ? host->pace.data_high : SEGSIM_LOW;
        clock_bit(host, reads ? SEGSIM_RELEASE : data, n == 7);
    }
    if (host->spec->has_ack)
        clock_bit(host, one_in(host, 8) ? SEGSIM_LOW : SEGSIM_RELEASE, false);
}

/* With no ACK to wait for, a START or a STOP can come while a byte's eighth clock is still high. */
static bool comes_early(traffic *host)
{
    return !host->spec->has_ack && one_in(host, EARLY_EDGE_ODDS);
}

void begin_frame(traffic *host)
{
    if (host->spec->bus_pins == SEGSIM_BUS_PINS) {
        drive_aimed(host, SEGSIM_STB, SEGSIM_LOW);
        return;
    }
    if (segsim_open_frame(host->sim) && !comes_early(host))
        drive(host, SEGSIM_CLK, SEGSIM_LOW);
    drive(host, SEGSIM_DIO, host->pace.data_high);
    drive(host, SEGSIM_CLK, SEGSIM_HIGH);
    drive_aimed(host, SEGSIM_DIO, SEGSIM_LOW);
}

void end_frame(traffic *host)
{
    if (host->spec->bus_pins == SEGSIM_BUS_PINS) {
        if (one_in(host, 4))
            drive(host, SEGSIM_CLK, SEGSIM_LOW);
        drive(host, SEGSIM_STB, SEGSIM_HIGH);
        return;
    }
    if (!comes_early(host)) {
        drive(host, SEGSIM_CLK, SEGSIM_LOW);
        drive(host, SEGSIM_DIO, SEGSIM_LOW);
        drive(host, SEGSIM_CLK, SEGSIM_HIGH);
    }
    drive(host, SEGSIM_DIO, host->pace.data_high);
}

void send_noise(traffic *host)
{
    for (unsigned edges = below(host, 40); edges; edges--) {
        if (!one_in(host, 4))
            step(host);
        segsim_pin line = (segsim_pin)below(host, (unsigned)host->spec->bus_pins);
        drive_now(host, line, one_in(host, 2) ? SEGSIM_LOW : host->pace.data_high);
    }
}
