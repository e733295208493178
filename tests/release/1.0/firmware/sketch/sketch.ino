// Shows 1234. The other tab has the functions, so they need their prototypes.
#if ARDUINO < 100
#error "ARDUINO is no longer defined"
#endif

void setup()
{
    beginDisplay();
    showDigits();
}

void loop() {}
