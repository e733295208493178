// Counts on an ET1651, twice a second. It waits in delay(), or with -DPOLLS it polls millis().
#ifndef FIRST_PIN
#define FIRST_PIN 2
#endif
const uint8_t CLK = FIRST_PIN, DIO = FIRST_PIN + 1;

void line(uint8_t pin, bool high)
{
    pinMode(pin, high ? INPUT : OUTPUT);
    delayMicroseconds(5);
}

void frame(const uint8_t *bytes, uint8_t count)
{
    line(DIO, LOW);
    while (count--) {
        uint16_t bits = *bytes++ | 0x100;
        for (uint8_t i = 0; i < 9; i++, bits >>= 1)
            line(CLK, LOW), line(DIO, bits & 1), line(CLK, HIGH);
    }
    line(CLK, LOW), line(DIO, LOW), line(CLK, HIGH), line(DIO, HIGH);
}

void update()
{
    static const uint8_t font[] = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
    static uint16_t updates;
    uint8_t mode = 0x40, digits[5] = {0xc0}, light = 0x8a;
    uint16_t number = ++updates;
    for (uint8_t i = 4; i > 0; i--, number /= 10)
        digits[i] = font[number % 10];
    frame(&mode, 1), frame(digits, 5), frame(&light, 1);
}

void setup() {}

void loop()
{
#ifdef POLLS
    static uint32_t last;
    if (millis() - last < 500)
        return;
    last += 500;
#else
    delay(500);
#endif
    update();
}
