const int CLK_PIN = 2, DIO_PIN = 3, STB_PIN = 4;

void step(int pin, int level)
{
    digitalWrite(pin, level);
    delayMicroseconds(5);
}

void sendFrame(const char *bytes, int count)
{
    step(STB_PIN, LOW);
    for (int n = 0; n < 8 * count; n++) {
        step(CLK_PIN, LOW);
        step(DIO_PIN, bitRead(bytes[n / 8], n % 8));
        step(CLK_PIN, HIGH);
    }
    step(STB_PIN, HIGH);
}

void beginDisplay()
{
    for (int pin = CLK_PIN; pin <= STB_PIN; pin++) {
        pinMode(pin, OUTPUT);
        digitalWrite(pin, HIGH);
    }
    delay(200);
}

void showDigits()
{
    sendFrame("\x00", 1);
    sendFrame("\x40", 1);
    sendFrame("\xC0\x06\0\x5B\0\x4F\0\x66\0", 9);
    sendFrame("\x8F", 1);
}
