// Sends command 40 with DIO on GPIO12. The line's pull-up makes an ESP32 choose 1.8 V for its
// flash.
void put(int pin, int level)
{
    digitalWrite(pin, level);
    delayMicroseconds(5);
}

void setup()
{
    pinMode(14, OUTPUT_OPEN_DRAIN);
    pinMode(12, OUTPUT_OPEN_DRAIN);
    put(14, HIGH);
    put(12, HIGH);
    put(12, LOW);
    for (int clock = 0; clock < 10; clock++) {
        put(14, LOW);
        put(12, clock == 6);
        put(14, HIGH);
    }
    put(12, HIGH);
}

void loop() {}
