// Our own stand-in for the library that the tutorial fetches, with only the calls that it makes.
#pragma once

#include <Arduino.h>

class TM1637Display
{
public:
    TM1637Display(uint8_t clk, uint8_t dio, unsigned step_us) : clk(clk), dio(dio), step_us(step_us)
    {
    }

    void setBrightness(uint8_t level) { control = 0x88 | level; }

    void showNumberDec(unsigned number)
    {
        static const uint8_t shapes[] = {0x3f, 0x06, 0x5b, 0x4f, 0x66,
                                         0x6d, 0x7d, 0x07, 0x7f, 0x6f};
        uint8_t write = 0x40, digits[5] = {0xc0};
        for (int place = 4; place > 0; place--, number /= 10)
            digits[place] = shapes[number % 10];
        send(&write, 1);
        send(digits, 5);
        send(&control, 1);
    }

private:
    uint8_t clk, dio, control = 0x80;
    unsigned step_us;

    void put(uint8_t pin, bool high) const
    {
        pinMode(pin, high ? INPUT : OUTPUT);
        delayMicroseconds(step_us);
    }

    void clock(bool bit) const
    {
        put(clk, false);
        put(dio, bit);
        put(clk, true);
    }

    void send(const uint8_t *bytes, int count) const
    {
        put(dio, false);
        for (int bit = 0; bit < 9 * count; bit++)
            clock(bit % 9 == 8 || bitRead(bytes[bit / 9], bit % 9));
        clock(false);
        put(dio, true);
    }
};
