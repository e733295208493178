/*
 * libsegsim_dpi, called as a simulator calls it. It has no installed header, so these are the C
 * types that the DPI gives to the imports of release 1.0's segsim_board.sv.
 */
#include <stdint.h>

#include "check.h"

void *segsim_dpi_open(const char *chip, const char *board, const char *corner, double vdd_volts,
                      double host_volts, double pullup_ohms, double capacitance_pf, uint8_t strict,
                      const char **problem);
void segsim_dpi_close(void *handle);
void segsim_dpi_wait_until(void *handle, long long time_ps);
void segsim_dpi_drive(void *handle, int driven, int levels);
void segsim_dpi_pins(void *handle, uint8_t *clk, uint8_t *dio, uint32_t *grids, uint32_t *segments);
long long segsim_dpi_next_change(void *handle);
uint8_t segsim_dpi_move_key(void *handle, int row, int column, uint8_t down);
const char *segsim_dpi_text(void *handle);
int segsim_dpi_breaches(void *handle, const char *rule);
uint8_t segsim_dpi_check(void *handle, const char *name);

enum { CLK = 1, DIO = 2, STB = 4, ALL = CLK | DIO | STB };

static void *board;
static long long now_ps;

static void drive(int levels)
{
    segsim_dpi_drive(board, ALL, levels);
    segsim_dpi_wait_until(board, now_ps += 5000000);
}

static void send(const char *bytes, int count)
{
    drive(CLK | DIO);
    for (int bit = 0; bit < 8 * count; bit++) {
        int data = bytes[bit / 8] >> bit % 8 & 1 ? DIO : 0;
        drive(data);
        drive(data | CLK);
    }
    drive(ALL);
}

static void show_digits(double host_volts, uint8_t strict)
{
    const char *problem;
    board =
        segsim_dpi_open("et6202", "reversed", "fast", 5, host_volts, 4700, 50, strict, &problem);
    CHECK(board && same_text(problem, ""));
    segsim_dpi_wait_until(board, now_ps = 200000000000);
    send("\x00", 1);
    send("\x40", 1);
    send("\xC0\x06\0\x5B\0\x4F\0\x66\0", 9);
    send("\x8F", 1);
}

int main(void)
{
    const char *problem;
    CHECK(!segsim_dpi_open("no-such-chip", "default", "typical", 5, 5, 1e4, 100, 0, &problem));
    CHECK(has_words(problem));

    show_digits(5, 1);
    CHECK_TEXT(segsim_dpi_text(board), "   4321");
    CHECK(segsim_dpi_move_key(board, 10, 2, 1) && segsim_dpi_move_key(board, 10, 2, 0));
    CHECK(!segsim_dpi_move_key(board, 1, 3, 1));

    /* GR1 is on when low, and then shows a 1. */
    uint8_t clk = 0, dio = 0;
    uint32_t grids = 0xF, segments = 0;
    for (int changes = 0; grids != 0xE; changes++) {
        long long next_ps = segsim_dpi_next_change(board);
        CHECK(changes < 100 && next_ps > now_ps);
        segsim_dpi_wait_until(board, now_ps = next_ps);
        segsim_dpi_pins(board, &clk, &dio, &grids, &segments);
    }
    CHECK(clk && dio && segments == 0x06);

    CHECK(segsim_dpi_breaches(board, "logic-level") == 0);
    CHECK(segsim_dpi_breaches(board, "no-such-rule") < 0);
    CHECK(segsim_dpi_check(board, "a good host"));
    segsim_dpi_close(board);

    show_digits(2.5, 1);
    CHECK(segsim_dpi_breaches(board, "logic-level") > 0 && !segsim_dpi_check(board, "a low host"));
    segsim_dpi_close(board);
    return 0;
}
