// A display on CLK and DIO. Macros add a later one, or a delay or a wait for two pins before it.
void put(int pin, int level)
{
    digitalWrite(pin, LOW);
    pinMode(pin, level ? INPUT : OUTPUT);
    delayMicroseconds(10);
}

void send(int dio, const char *bytes)
{
    put(dio, LOW);
    for (; *bytes; bytes++) {
        for (int clock = 0; clock < 9; clock++) {
            put(CLK, LOW);
            put(dio, clock == 8 || (*bytes >> clock & 1));
            put(CLK, HIGH);
        }
    }
    put(CLK, LOW);
    put(dio, LOW);
    put(CLK, HIGH);
    put(dio, HIGH);
}

void show(int dio)
{
    send(dio, "\x40");
    send(dio, "\xC0\x06\x5B\x4F\x66");
    send(dio, "\x8F");
}

void setup()
{
#ifdef BUSY
    while (digitalRead(BUSY) || digitalRead(BUSY + 1)) {
    }
#endif
#ifdef START_MS
    delay(START_MS);
#endif
    show(DIO);
#ifdef LATE_DIO
    delay(3000);
    show(LATE_DIO);
#endif
}

void loop() {}
