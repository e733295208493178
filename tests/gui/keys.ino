// For ET1651: shows the latest key, and how many presses there have been, as "3--1".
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

void show(byte key, byte presses)
{
    const byte write = 0x40, on = 0x8F, data[] = {0xC0, key, dash, dash, presses};
    transfer(&write, 1);
    transfer(data, sizeof data);
    transfer(&on, 1);
}

void setup()
{
    Serial.begin(9600);
    show(dash, figures[0]);
}

void loop()
{
    static const byte read[] = {0x42, 0xFF};
    static byte before = 0xFF, presses;
    byte code = transfer(read, sizeof read);
    if (code != before && code != 0xFF) {
        show(figures[byte(0xF8 - code) % 10], figures[++presses % 10]);
        Serial.print("KS");
        Serial.println(0xF8 - code);
    }
    before = code;
    delay(50);
}
