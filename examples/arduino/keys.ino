/*
 * Shows which of an ET6202's twenty keys was pressed last: "03-2" is KS3 and K2.
 * CLK is on pin 2, DIO on pin 3 and STB on pin 4.
 */
const uint8_t CLK = 2, DIO = 3, STB = 4;
const uint8_t FOUR_GRIDS = 0x00, WRITE_DATA = 0x40, READ_KEYS = 0x42, FIRST_ADDRESS = 0xc0;
const uint8_t DISPLAY_ON = 0x8c;
const uint8_t DIGITS[] = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
const uint8_t DASH = 0x40;

void put(uint8_t pin, bool high)
{
    digitalWrite(pin, high);
    delayMicroseconds(2);
}

void writeByte(uint8_t value)
{
    for (uint8_t place = 0; place < 8; place++) {
        put(CLK, LOW);
        put(DIO, bitRead(value, place));
        put(CLK, HIGH);
    }
}

void command(uint8_t value)
{
    put(STB, LOW);
    writeByte(value);
    put(STB, HIGH);
}

void show(uint8_t first, uint8_t second, uint8_t third, uint8_t fourth)
{
    const uint8_t shapes[] = {first, second, third, fourth};
    command(WRITE_DATA);
    put(STB, LOW);
    writeByte(FIRST_ADDRESS);
    for (uint8_t shape : shapes) {
        writeByte(shape);
        writeByte(0);
    }
    put(STB, HIGH);
}

/* Each KS has three of the 40 bits: K1, K2 and one unused. Two more end each byte. */
int readKey()
{
    int key = -1;
    put(STB, LOW);
    writeByte(READ_KEYS);
    pinMode(DIO, INPUT_PULLUP);
    for (int place = 0; place < 40; place++) {
        put(CLK, LOW);
        put(CLK, HIGH);
        if (digitalRead(DIO) && key < 0)
            key = place / 8 * 4 + place % 8 / 3 * 2 + place % 8 % 3;
    }
    put(STB, HIGH);
    pinMode(DIO, OUTPUT);
    return key;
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
    command(FOUR_GRIDS);
    show(DASH, DASH, DASH, DASH);
    command(DISPLAY_ON);
}

void loop()
{
    static int lastKey = -1;
    int key = readKey();
    if (key >= 0 && key != lastKey) {
        int row = key / 2 + 1, column = key % 2 + 1;
        show(DIGITS[row / 10], DIGITS[row % 10], DASH, DIGITS[column]);
        Serial.println(String("KS") + row + " K" + column);
    }
    lastKey = key;
    delay(10);
}
