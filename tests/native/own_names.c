/* Firmware whose own functions have the names that a simulator's insides might. */
#include <pico/stdlib.h>
#include <stdio.h>

#define OWN_FUNCTION(name)  \
    void name(void);        \
    void name(void)         \
    {                       \
        puts("own " #name); \
    }

OWN_FUNCTION(firmware_reset)
OWN_FUNCTION(process_start)
OWN_FUNCTION(guest_wait)
OWN_FUNCTION(problem_set)
OWN_FUNCTION(parse_time)
OWN_FUNCTION(vmcu_delay)
OWN_FUNCTION(send)
OWN_FUNCTION(recv)
OWN_FUNCTION(poll)

enum { CLK = 2, DIO = 3, STB = 4, DISPLAY_OFF = 0x80 };

static void set_pin(unsigned pin, bool level)
{
    gpio_put(pin, level);
    sleep_us(5);
}

int main(void)
{
    firmware_reset();
    process_start();
    guest_wait();

    for (unsigned pin = CLK; pin <= STB; pin++) {
        gpio_init(pin);
        gpio_put(pin, true);
        gpio_set_dir(pin, GPIO_OUT);
    }
    sleep_ms(200);
    set_pin(STB, false);
    for (int bit = 0; bit < 8; bit++) {
        set_pin(CLK, false);
        set_pin(DIO, DISPLAY_OFF >> bit & 1);
        set_pin(CLK, true);
    }
    set_pin(STB, true);
    return 0;
}
