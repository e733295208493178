// The chip gets its microsecond after the read command, and each bit has risen before it is read.
// segsim run test.scn mended.ino --mcu esp32 --gpio-time 100ns
const uint8_t CLK = 2, DIO = 3, STB = 4;

void put(uint8_t pin, bool high)
{
    digitalWrite(pin, high);
    delayMicroseconds(1);
}

void writeByte(uint8_t value)
{
    for (int place = 0; place < 8; place++) {
        delayMicroseconds(1);
        put(CLK, LOW);
        put(DIO, bitRead(value, place));
        digitalWrite(CLK, HIGH);
    }
}

void command(uint8_t value)
{
    put(STB, LOW);
    writeByte(value);
    delayMicroseconds(1);
    put(STB, HIGH);
}

uint8_t readFirstKeys()
{
    uint8_t keys = 0;
    put(STB, LOW);
    writeByte(0x42);
    delayMicroseconds(1);
    pinMode(DIO, INPUT);
    for (int place = 0; place < 8; place++) {
        digitalWrite(CLK, LOW);
        delayMicroseconds(2);
        put(CLK, HIGH);
        keys |= digitalRead(DIO) << place;
    }
    put(STB, HIGH);
    pinMode(DIO, OUTPUT);
    return keys;
}

void setup()
{
    Serial.begin(115200);
    for (uint8_t pin = CLK; pin <= STB; pin++) {
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
        digitalWrite(pin, HIGH); // not every core keeps the first
    }
    delay(200);
    put(STB, LOW);
    writeByte(0xc0);
    for (int address = 0; address < 14; address++)
        writeByte(address == 0 ? 0x06 : 0);
    delayMicroseconds(1);
    put(STB, HIGH);
    command(0x8c);
}

void loop()
{
    delay(50);
    if (readFirstKeys() == 0x01)
        Serial.println("KS1 K1");
}
