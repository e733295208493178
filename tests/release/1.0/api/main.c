/* A program written against release 1.0, which uses all that its headers made public. */
#include <stdio.h>

#include "areas.h"

int main(void)
{
    check_constants();
    check_structs();
    check_catalogue();
    check_bare_chip();
    check_simulation();
    puts("the API of release 1.0 holds");
    return 0;
}
