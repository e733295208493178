/*
 * An ET6202 driver. The file that includes it has defined make_high_output(), set_line(), wait_us()
 * and wait_ms().
 */
#ifndef RELEASE_DRIVER_H
#define RELEASE_DRIVER_H

static int clk_pin, dio_pin, stb_pin;

static void step(int pin, int high)
{
    set_line(pin, high);
    wait_us(5);
}

static void send_frame(const unsigned char *bytes, int count)
{
    step(stb_pin, 0);
    for (int bit = 0; bit < 8 * count; bit++) {
        step(clk_pin, 0);
        step(dio_pin, bytes[bit / 8] >> bit % 8 & 1);
        step(clk_pin, 1);
    }
    step(stb_pin, 1);
}

static void display_begin(int clk, int dio, int stb)
{
    make_high_output(stb_pin = stb);
    make_high_output(clk_pin = clk);
    make_high_output(dio_pin = dio);
    wait_ms(200);
}

/* Shows this shape, and then 234. */
static void display_show(unsigned char first)
{
    const unsigned char mode = 0x00, write = 0x40, on = 0x8F;
    const unsigned char digits[] = {0xC0, first, 0, 0x5B, 0, 0x4F, 0, 0x66, 0};
    send_frame(&mode, 1);
    send_frame(&write, 1);
    send_frame(digits, (int)sizeof digits);
    send_frame(&on, 1);
}

#endif
