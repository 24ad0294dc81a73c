/* Whatever a word does, the call returns and the instance goes on. */
#include "check.h"
#include "w.h"

#define FAILS(call, code, text) CHECK((call) == (code) && strstr(w_error(f), text) && w_depth(f) == 0)

int main(void) {
    int16_t n = 0, m = 0, r[10];
    w *f = w_new();
    CHECK(!strcmp(w_error(f), ""));
    for (int round = 0; round < 3; round++) {
        n = 99;
        FAILS(w_quotient(f, 1, 0, &n), W_DIVISION_BY_ZERO, "words.fth:2:26: division by zero, in `QUOTIENT`");
        CHECK(n == 99 && !w_quotient(f, -9, 2, &n) && n == -4);
        FAILS(w_runaway(f, 1, &n), W_RETURN_OVERFLOW, "in `RUNAWAY`");
        CHECK(!w_fib(f, 20, &n) && n == 6765);
        FAILS(w_positive(f, -1, &n), W_ABORTED, "aborted");
        FAILS(w_divide(f, 1, 0, &n, &m), W_DIVISION_BY_ZERO, "division by zero");
    }

    /* The limit holds for each call by itself, below one slice of steps and above. */
    for (uint64_t limit = 1000; limit <= 1000000; limit *= 1000) {
        CHECK(!w_set_step_limit(f, limit));
        FAILS(w_spin(f, 1, &n), W_STEP_LIMIT, "step limit");
        FAILS(w_forever(f), W_STEP_LIMIT, "in `FOREVER`");
        FAILS(w_evaluate(f, "1 SPIN"), W_STEP_LIMIT, "in `SPIN`");
        for (int call = 0; call < 200; call++) CHECK(!w_fib(f, limit > 1000 ? 22 : 10, &n));
    }
    CHECK(!w_set_step_limit(f, 0));

    FAILS(w_pop(f, &n), W_STACK_UNDERFLOW, "underflow");
    FAILS(w_evaluate(f, "1 2 NONSENSE"), W_UNDEFINED_WORD, "`NONSENSE`");
    FAILS(w_evaluate(f, ": OPEN 1"), W_BAD_TEXT, "`OPEN` has no `;`");
    FAILS(w_evaluate(f, NULL), W_NULL_POINTER, "null");
    CHECK(w_gcd(NULL, 1, 1, &n) == W_NULL_POINTER && w_push(NULL, 1) == W_NULL_POINTER);
    CHECK(!w_evaluate(f, ": TWICE\r\n2 * ;\n4 TWICE") && !w_evaluate(f, "TWICE") && !w_pop(f, &n) && n == 16);

    /* A typed call leaves the cells under it alone, however few are free above them. */
    for (int cell = 0; cell < 2046; cell++) CHECK(!w_push(f, (int16_t)cell));
    CHECK(!w_quotient(f, 12, 4, &n) && n == 3 && !w_pop(f, &n) && n == 2045);
    FAILS(w_fib(f, 20, &n), W_STACK_OVERFLOW, "stack overflow");

    CHECK(!w_reversed(f, 0, 1, 2, 3, 4, 5, 6, 7, 8, -9, r, r + 1, r + 2, NULL, r + 4, r + 5, r + 6, r + 7, r + 8, r + 9));
    CHECK(!w_bump(f, 3, &n) && !w_bump(f, 4, &n) && n == 7);
    CHECK(r[0] == -9 && r[1] == 8 && r[4] == 5 && r[9] == 0);
    CHECK(!w_total(f, &n) && n == W_TOTAL_ADDRESS && w_memory(f)[W_TOTAL_ADDRESS] == 7);
    w_memory(f)[W_TOTAL_ADDRESS] = 30;
    CHECK(!w_tally(f, 12, &n) && n == 42 && w_read_cell(f, W_TOTAL_ADDRESS) == 42);
    CHECK(!w_cell(f, 0, &n) && !w_cell(f, 3, &m) && m == n + 6);

    /* A patch takes effect, though the store has to leave native code half way. */
    CHECK(!w_evaluate(f, "' SCALE") && !w_pop(f, &m));
    CHECK(!w_scaled(f, 3, &n) && n == 30 && !w_poke(f, 77, 5, m, &n) && n == 77);
    CHECK(!w_scaled(f, 3, &n) && n == 15 && !w_scale(f, &n) && n == 5);
    CHECK(!w_write_cell(f, (uint16_t)m, 6) && !w_scaled(f, 3, &n) && n == 18);
    CHECK(!w_evaluate(f, "FORGET SCALED"));
    FAILS(w_scaled(f, 3, &n), W_UNDEFINED_WORD, "`SCALED` has been forgotten");
    w_free(f);
    w_free(NULL);
    return 0;
}
