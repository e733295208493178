// Sends command 40 with push-pull outputs. An Uno's 5 V is too much for a chip on 3.3 V.
// segsim run --chip et1651 --mcu uno --vdd 3.3
void put(int pin, int level)
{
    digitalWrite(pin, level);
    pinMode(pin, OUTPUT);
    delayMicroseconds(5);
}

void setup()
{
    put(3, LOW);
    for (int clock = 0; clock < 10; clock++) {
        put(2, LOW);
        put(3, clock == 6);
        put(2, HIGH);
    }
    put(3, HIGH);
}

void loop() {}
