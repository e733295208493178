#include <segsim/segsim.h>
#include <stdio.h>

static segsim sim;

/* Open drain: a line is pulled low, or left to its pull-up. */
static void put(segsim_pin line, bool high)
{
    segsim_drive(&sim, line, high ? SEGSIM_RELEASE : SEGSIM_LOW);
    segsim_wait(&sim, SEGSIM_US(5));
}

static void send_bit(bool bit)
{
    put(SEGSIM_CLK, false);
    put(SEGSIM_DIO, bit);
    put(SEGSIM_CLK, true);
}

static void send_frame(const uint8_t *bytes, int count)
{
    put(SEGSIM_DIO, false); /* START */
    for (int index = 0; index < count; index++) {
        for (int place = 0; place < 8; place++)
            send_bit(bytes[index] >> place & 1);
        send_bit(true); /* the chip's ACK */
    }
    send_bit(false);
    put(SEGSIM_DIO, true); /* STOP */
}

int main(void)
{
    const char *error = segsim_init(&sim, &(segsim_config){.chip = SEGSIM_TM1637, .strict = true});
    if (error) {
        puts(error);
        return 2;
    }
    send_frame((uint8_t[]){0x40}, 1);                               /* write */
    send_frame((uint8_t[]){0xC0, 0x06, 0x5B, 0x4F, 0x66, 0, 0}, 7); /* six digits */
    send_frame((uint8_t[]){0x8F}, 1);                               /* on */

    segsim_result result;
    bool passes = segsim_check(&sim, &result);
    for (int index = 0; index < result.finding_count; index++)
        puts(result.findings[index].message);
    printf("%s: the display shows \"%s\"\n", passes ? "pass" : "FAIL", result.text);
    return !passes;
}
