// For ET1651: shows the presses of a button on pin 7, the latest digit typed, and the latest key.
const int clk = 2, dio = 3;
const byte figures[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
const byte dash = 0x40;

// Open drain: a pin is either an output that is low, or an input.
void setLine(int pin, bool high)
{
    pinMode(pin, high ? INPUT : OUTPUT);
    delayMicroseconds(5);
}

bool clockBit(bool high)
{
    setLine(clk, false);
    setLine(dio, high);
    setLine(clk, true);
    return digitalRead(dio);
}

// Sends the bytes, and returns the last as it was on the wire. FF leaves the wire to the chip.
byte transfer(const byte *bytes, int count)
{
    byte seen = 0;
    setLine(dio, false);
    for (int n = 0; n < count; n++) {
        for (int i = 0; i < 8; i++)
            seen = seen >> 1 | clockBit(bytes[n] >> i & 1) << 7;
        clockBit(true);
    }
    clockBit(false);
    setLine(dio, true);
    return seen;
}

byte digits[] = {0xC0, figures[0], figures[0], dash, dash};

void show(int place, int figure)
{
    const byte write = 0x40, on = 0x8F;
    digits[1 + place] = figures[figure % 10];
    transfer(&write, 1);
    transfer(digits, sizeof digits);
    transfer(&on, 1);
}

void setup()
{
    Serial.begin(9600);
    pinMode(7, INPUT_PULLUP);
    show(0, 0);
}

void loop()
{
    static const byte read[] = {0x42, 0xFF};
    static byte presses;
    static bool was_down;
    bool is_down = !digitalRead(7);
    if (is_down && !was_down)
        show(0, ++presses);
    was_down = is_down;

    int typed = Serial.read();
    if (isdigit(typed)) {
        show(1, typed - '0');
        Serial.println(typed - '0');
    }
    byte code = transfer(read, sizeof read);
    if (code != 0xFF)
        show(3, byte(0xF8 - code));
    delay(20);
}
