#include <inttypes.h>
#include <stdio.h>

#include "measurements.h"
#include "three_wire.h"

struct recorder {
    FILE *out;
    uint64_t now_ns, edges;
    bool low[SEGSIM_BUS_PINS];
};

static void record_pin(void *context, led_pin pin, led_level level)
{
    struct recorder *to = context;
    if (to->low[pin] == (level == LED_LOW))
        return;
    to->low[pin] = level == LED_LOW;
    to->edges++;
    fprintf(to->out, "#%" PRIu64 "\n%d%c\n", to->now_ns, !to->low[pin], '!' + pin);
}

static void record_delay(void *context, unsigned microseconds)
{
    ((struct recorder *)context)->now_ns += UINT64_C(1000) * microseconds;
}

double write_big_vcd(const char *path, uint64_t edges)
{
    struct recorder to = {.out = fopen(path, "we"), .now_ns = 1000};
    led_port port = {record_pin, NULL, record_delay, &to};
    insist(to.out, path);

    fputs("$timescale 1ns $end\n$scope module bus $end\n$var wire 1 ! CLK $end\n"
          "$var wire 1 \" DIO $end\n$var wire 1 # STB $end\n$upscope $end\n$enddefinitions $end\n"
          "#0\n1!\n1\"\n1#\n",
          to.out);
    three_wire_begin(&port, 7);
    for (unsigned update = 0; to.edges < edges; update++) {
        uint16_t grids[7];
        for (unsigned grid = 0; grid < 7; grid++)
            grids[grid] = (uint16_t)((update * 7 + grid) * 40503U >> 5 & 0xFF);
        three_wire_show(&port, grids, 7);
        three_wire_set_display(&port, true, (int)(update % 8));
    }
    double size = (double)ftell(to.out);
    insist(fclose(to.out) == 0, path);
    return size;
}
