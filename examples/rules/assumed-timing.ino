// Sends command 40. Only the time of one call holds DIO after the rise of CLK that begins the STOP.
void put(int pin, int level)
{
    delayMicroseconds(5);
    digitalWrite(pin, level);
}

void setup()
{
    pinMode(18, OUTPUT);
    pinMode(19, OUTPUT);
    put(18, HIGH);
    put(19, HIGH);
    put(19, LOW);
    for (int clock = 0; clock < 10; clock++) {
        put(18, LOW);
        put(19, clock == 6);
        put(18, HIGH);
    }
    digitalWrite(19, HIGH);
}

void loop() {}
