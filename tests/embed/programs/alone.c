/* A freestanding object, on any machine. */
#include "check.h"
#include "w.h"

static w first, second;

int main(void) {
    w *f = &first;
    int16_t n, m, r[10];
    memset(f, 0xAA, sizeof *f);
    w_init(f);
    w_init(&second);
    CHECK(!strcmp(w_error(f), "") && !w_gcd(f, 1071, 462, &n) && n == 21);
    CHECK(!w_divide(f, -17, 5, &n, &m) && n == -2 && m == -3);
    CHECK(!w_reversed(f, 0, 1, 2, 3, 4, 5, 6, 7, 8, -9, r, r + 1, r + 2, NULL, r + 4, r + 5, r + 6, r + 7, r + 8, r + 9));
    CHECK(!w_bump(f, 3, &n) && !w_bump(f, 4, &n) && n == 7);
    CHECK(r[0] == -9 && r[1] == 8 && r[4] == 5 && r[9] == 0);
    CHECK(!w_tally(f, 3, &n) && n == 10 && w_memory(f)[W_TOTAL_ADDRESS] == 10);
    CHECK(!w_tally(&second, 1, &n) && n == 8 && !w_scale(f, &n) && n == 10);
    CHECK(!w_poke(f, 5, 0x1234, 0x7000, &n) && n == 5 && w_memory(f)[0x7001] == 0x12);
    CHECK(w_poke(f, 5, 1, 0, &n) == W_NEEDS_RUNTIME && w_gcd(NULL, 1, 1, &n) == W_NULL_POINTER);
    for (int round = 0; round < 3; round++) {
        CHECK(w_quotient(f, 1, 0, &n) == W_DIVISION_BY_ZERO && strstr(w_error(f), "zero"));
        CHECK(w_runaway(f, 1, &n) == W_RETURN_OVERFLOW && w_positive(f, -1, &n) == W_ABORTED);
        CHECK(!w_fib(f, 20, &n) && n == 6765);
    }
    w_set_step_limit(f, 1000);
    CHECK(w_spin(f, 1, &n) == W_STEP_LIMIT && w_forever(f) == W_STEP_LIMIT && !w_fib(f, 10, &n) && n == 55);
    return 0;
}
