#include <stdio.h>

int main(void) {
    puts("jelixir " JELIXIR_VERSION);
    return 0;
}
