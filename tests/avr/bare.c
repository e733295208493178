/*
 * avr_bare FILE.elf SECONDS: stock simavr with no chip, as the yardstick for segsim-avr's speed. It
 * runs an ATmega328P at 16 MHz, and differs from simavr's own command only in never waiting for
 * real time.
 */
#include <stdio.h>
#include <stdlib.h>

#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>

enum { HERTZ = 16000000 };

static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles)
{
    (void)avr;
    (void)cycles;
}

int main(int argc, char **argv)
{
    static elf_firmware_t firmware;
    double seconds = argc == 3 ? strtod(argv[2], NULL) : 0;
    if (seconds <= 0 || elf_read_firmware(argv[1], &firmware) != 0) {
        fputs("usage: avr_bare FILE.elf SECONDS\n", stderr);
        return 2;
    }
    static avr_t *avr; /* simavr has no way to free all of it */
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = HERTZ;
    avr_load_firmware(avr, &firmware);

    avr->sleep = skip_sleep;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &(uint32_t){0});

    avr_cycle_count_t end = (avr_cycle_count_t)(seconds * HERTZ);
    while (avr->cycle < end && avr->state != cpu_Done && avr->state != cpu_Crashed)
        avr->run(avr);
    printf("%llu cycles\n", (unsigned long long)avr->cycle);
    return avr->cycle < end;
}
