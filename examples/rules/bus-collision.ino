// Two tasks send command 40 whenever they like.
void put(int pin, int level)
{
    digitalWrite(pin, level);
    delayMicroseconds(20);
}

void send()
{
    put(19, LOW);
    for (int clock = 0; clock < 10; clock++) {
        put(18, LOW);
        put(19, clock == 6);
        put(18, HIGH);
    }
    put(19, HIGH);
}

void send_now_and_then(void *)
{
    for (;;) {
        delay(10);
        send();
    }
}

void setup()
{
    pinMode(18, OUTPUT_OPEN_DRAIN);
    pinMode(19, OUTPUT_OPEN_DRAIN);
    put(18, HIGH);
    put(19, HIGH);
    xTaskCreate(send_now_and_then, "other", 2048, nullptr, 2, nullptr);
}

void loop()
{
    send();
}
