/* The platform, and what ESP-IDF sets up before the firmware's global constructors. */
#include <driver/gpio.h>
#include <errno.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"

const vmcu_platform segsim_vmcu_platform = {.id = PLATFORM_ESP_IDF,
                                            .pin_prefix = "GPIO",
                                            .pin_count = GPIO_NUM_MAX,
                                            .pins = &segsim_esp.pins};

/* The console does not wait for input. */
static ssize_t read_console(void *cookie, char *bytes, size_t size)
{
    (void)cookie;
    (void)size;
    int byte = segsim_vmcu_serial_input();
    if (byte < 0) {
        errno = EAGAIN;
        return -1;
    }
    segsim_vmcu_note_action();
    *bytes = (char)byte;
    return 1;
}

__attribute__((constructor(104))) static void start_up(void)
{
    if (!segsim_vmcu.connection->hosted)
        return;
    segsim_vmcu_set_hertz(segsim_esp.clock_mhz * 1e6);
    FILE *console = fopencookie(NULL, "r", (cookie_io_functions_t){.read = read_console});
    if (console)
        stdin = console;
}
