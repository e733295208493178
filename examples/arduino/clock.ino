/*
 * Minutes and seconds on an ET1651, with CLK on pin 2 and DIO on pin 3. It shows the time ten times
 * a second and reads the keys a hundred times. KS1 adds a minute, and KS2 goes back to 00 00.
 */
const uint8_t CLK = 2, DIO = 3;
const uint8_t WRITE_DATA = 0x40, READ_KEY = 0x42, FIRST_ADDRESS = 0xc0, DISPLAY_ON = 0x8c;
const uint8_t KS1 = 0xf7, KS2 = 0xf6, NO_KEY = 0xff;
const uint8_t DIGITS[] = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};

uint32_t hundredths = 12 * 6000UL;
uint8_t lastKey = NO_KEY;

void setClock(bool high)
{
    digitalWrite(CLK, high);
    delayMicroseconds(2);
}

/* Open drain: the chip pulls DIO low too, so it is never driven high. */
void setData(bool high)
{
    pinMode(DIO, high ? INPUT : OUTPUT);
    delayMicroseconds(3);
}

/* The ninth clock is the chip's ACK. */
void skipAck()
{
    setClock(LOW);
    setData(HIGH);
    setClock(HIGH);
}

void writeByte(uint8_t value)
{
    for (uint8_t place = 0; place < 8; place++) {
        setClock(LOW);
        setData(bitRead(value, place));
        setClock(HIGH);
    }
    skipAck();
}

uint8_t readByte()
{
    uint8_t value = 0;
    for (uint8_t place = 0; place < 8; place++) {
        setClock(LOW);
        setClock(HIGH);
        value |= digitalRead(DIO) << place;
    }
    skipAck();
    return value;
}

void start(uint8_t command)
{
    setData(LOW);
    writeByte(command);
}

void stop()
{
    setClock(LOW);
    setData(LOW);
    setClock(HIGH);
    setData(HIGH);
}

void show(uint8_t minutes, uint8_t seconds)
{
    start(WRITE_DATA);
    stop();
    start(FIRST_ADDRESS);
    writeByte(DIGITS[minutes / 10]);
    writeByte(DIGITS[minutes % 10]);
    writeByte(DIGITS[seconds / 10]);
    writeByte(DIGITS[seconds % 10]);
    stop();
    start(DISPLAY_ON);
    stop();
}

uint8_t readKey()
{
    start(READ_KEY);
    uint8_t key = readByte();
    stop();
    return key;
}

void setup()
{
    pinMode(CLK, OUTPUT);
    digitalWrite(CLK, HIGH);
}

void loop()
{
    static uint32_t dueMs = millis();
    if (hundredths % 10 == 0)
        show(hundredths / 6000 % 60, hundredths / 100 % 60);
    hundredths++;

    uint8_t key = readKey();
    if (key != lastKey && key == KS1)
        hundredths += 6000;
    if (key != lastKey && key == KS2)
        hundredths = 0;
    lastKey = key;

    dueMs += 10;
    int32_t spareMs = (int32_t)(dueMs - millis());
    if (spareMs > 0)
        delay(spareMs);
}
