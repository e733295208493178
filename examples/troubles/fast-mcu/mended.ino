// A delay after each edge makes the timing the driver's own, whatever the MCU.
// segsim run test.scn mended.ino --mcu esp32
const uint8_t CLK = 2, DIO = 3;

/* CLK is driven both ways, and DIO is open drain. */
void put(uint8_t pin, bool high)
{
    if (pin == CLK)
        digitalWrite(CLK, high);
    else
        pinMode(DIO, high ? INPUT : OUTPUT);
    delayMicroseconds(3);
}

/* The ninth clock is for the ACK. */
void writeByte(uint8_t value)
{
    for (int place = 0; place < 9; place++) {
        put(CLK, LOW);
        put(DIO, place == 8 || bitRead(value, place));
        put(CLK, HIGH);
    }
}

void start(uint8_t command)
{
    put(DIO, LOW);
    writeByte(command);
}

void stop()
{
    put(CLK, LOW);
    put(DIO, LOW);
    put(CLK, HIGH);
    put(DIO, HIGH);
}

void setup()
{
    const uint8_t digits[] = {0x06, 0x5b, 0x4f, 0x66};
    pinMode(CLK, OUTPUT);
    put(CLK, HIGH);
    start(0x40);
    stop();
    start(0xc0);
    for (uint8_t digit : digits)
        writeByte(digit);
    stop();
    start(0x8c);
    stop();
}

void loop() {}
