// Drives two displays that share CLK. Run with one --chip, only the one on the usual pins is
// checked.
const int CLK = 2, FIRST_DIO = 3, SECOND_DIO = 4;

void put(int pin, int level)
{
    digitalWrite(pin, level);
    delayMicroseconds(20);
}

void send(int dio, int command)
{
    put(dio, LOW);
    for (int clock = 0; clock < 10; clock++) {
        put(CLK, LOW);
        put(dio, clock == 8 || (command >> clock & 1));
        put(CLK, HIGH);
    }
    put(dio, HIGH);
}

void set_up_display(int dio)
{
    pinMode(dio, OUTPUT_OPEN_DRAIN);
    put(dio, HIGH);
    send(dio, 0x40);
    send(dio, 0xC0);
    send(dio, 0x80);
}

void setup()
{
    pinMode(CLK, OUTPUT_OPEN_DRAIN);
    put(CLK, HIGH);
    set_up_display(FIRST_DIO);
    set_up_display(SECOND_DIO);
}

void loop() {}
