/* ports.h: a test with its own main() puts a board under the Pico port, and calls a driver. */
#include <segsim/ports.h>

#include "../firmware/pico_driver.h"
#include "check.h"

#ifndef SEGSIM_PORTS_H
#error "ports.h has another guard"
#endif

/* clang-format off */
SIGNATURE(const char *, segsim_attach, (segsim *, const segsim_mcu *));
SIGNATURE(void, segsim_detach, (void));
/* clang-format on */
TAG(struct, segsim_mcu);

int main(void)
{
    static const char words[][8] = {"rp2040", "GP10", "11", "GPIO12", "13"};
    const char *previous = NULL;
    segsim_mcu mcu = {words[0], words[1], words[2], words[3], words[4], 48e6, SEGSIM_US(3)};
    FIELD(const char *, mcu.name, words[0]);
    FIELD(const char *, mcu.clk, words[1]);
    FIELD(const char *, mcu.dio, words[2]);
    FIELD(const char *, mcu.stb, words[3]);
    FIELD(const char *, mcu.kp, words[4]);
    FIELD(double, mcu.clock_hertz, 48e6);
    FIELD(segsim_ps, mcu.gpio_ps, SEGSIM_US(3));

    static segsim sim;
    static segsim_result result;
    segsim_config config = {SEGSIM_ET6202, SEGSIM_TYPICAL, 3.3};
    mcu.kp = NULL;
    CHECK(!segsim_init(&sim, &config) && !segsim_attach(&sim, &mcu));
    CHECK(segsim_now(&sim) > 0);
    display_begin(10, 11, 12);
    display_show(0x06);
    segsim_ps before_ps = segsim_now(&sim);
    gpio_put(12, true);
    CHECK(segsim_now(&sim) - before_ps == SEGSIM_US(3));
    segsim_detach();
    CHECK(segsim_check(&sim, &result));
    CHECK_TEXT(result.text, "1234");

    CHECK(!segsim_init(&sim, &config) && !segsim_attach(&sim, NULL));
    display_begin(2, 3, 4);
    display_show(0x07);
    segsim_detach();
    CHECK(segsim_shows(&sim, "7234"));

    mcu.name = "no-such-mcu";
    CHECK(has_words(segsim_attach(&sim, &mcu)));
    return 0;
}
