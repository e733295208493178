/* In a file of its own, so that a program with its own main() leaves it out. */
#include <freertos/FreeRTOS.h>

void app_main(void);

int main(void)
{
    app_main();
    vTaskDelete(NULL);
}
