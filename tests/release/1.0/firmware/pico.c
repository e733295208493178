/* Prints "ready", shows 1234 after 200 ms, and changes to 7234 and prints "later" a second on. */
#include <stdio.h>

#include "pico_driver.h"

#if !PICO_BUILD || !PICO_RP2040
#error "the port no longer defines the SDK's macros"
#endif

int main(void)
{
    stdio_init_all();
    printf("ready\t\"1\\0\"\r\n");
    display_begin(2, 3, 4);
    display_show(0x06);
    sleep_ms(1000);
    display_show(0x07);
    printf("later\n");
    for (;;)
        sleep_ms(1000);
}
