// Two ET6202 that share CLK and DIO, and an ET1651 on lines of its own. Each ET6202 shows its
// number, and prints its first key byte whenever that changes.
const int CLK = 2, DIO = 3, STROBES[] = {4, 8}, SMALL_CLK = 5, SMALL_DIO = 6;
#ifndef RIGHT_LIGHT
#define RIGHT_LIGHT 0x8f
#endif

void move(int pin, int level)
{
    digitalWrite(pin, level);
    delayMicroseconds(5);
}
void pull(int pin, int level)
{
    pinMode(pin, level ? INPUT : OUTPUT);
    delayMicroseconds(10);
}

void put(int byte)
{
    for (int bit = 0; bit < 8; bit++) {
        move(CLK, LOW);
        move(DIO, byte >> bit & 1);
        move(CLK, HIGH);
    }
}

void command(int strobe, int byte)
{
    move(strobe, LOW);
    put(byte);
    move(strobe, HIGH);
}

void fill(int strobe, int shape, int light)
{
    command(strobe, 0x00);
    command(strobe, 0x40);
    move(strobe, LOW);
    put(0xc0);
    for (int address = 0; address < 8; address++)
        put(address % 2 ? 0 : shape);
    move(strobe, HIGH);
    command(strobe, light);
}

int keys(int strobe)
{
    int byte = 0;
    move(strobe, LOW);
    put(0x42);
    pull(DIO, HIGH);
    for (int bit = 0; bit < 8; bit++) {
        move(CLK, LOW);
        move(CLK, HIGH);
        byte |= digitalRead(DIO) << bit;
    }
    move(strobe, HIGH);
    pull(DIO, LOW);
    return byte;
}

void small(int first, int shape, int count)
{
    pull(SMALL_DIO, LOW);
    for (int n = 0; n <= count; n++)
        for (int bit = 0; bit < 9; bit++) {
            pull(SMALL_CLK, LOW);
            pull(SMALL_DIO, ((n ? shape : first) | 0x100) >> bit & 1);
            pull(SMALL_CLK, HIGH);
        }
    pull(SMALL_CLK, LOW);
    pull(SMALL_DIO, LOW);
    pull(SMALL_CLK, HIGH);
    pull(SMALL_DIO, HIGH);
}

void setup()
{
    const int outputs[] = {STROBES[0], STROBES[1], CLK, DIO};
    Serial.begin(115200);
    for (int pin : outputs) {
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
        digitalWrite(pin, HIGH);
    }
    delay(200);
    fill(STROBES[0], 0x06, 0x8f);
    fill(STROBES[1], 0x5b, RIGHT_LIGHT);
    small(0x40, 0, 0);
    small(0xc0, 0x4f, 4);
    small(0x8a, 0, 0);
}

void loop()
{
    static int before[2];
    delay(20);
    for (int n = 0; n < 2; n++) {
        int now = keys(STROBES[n]);
        if (now != before[n]) {
            Serial.print(n ? "right " : "left ");
            Serial.println(now);
        }
        before[n] = now;
    }
}
