/* The cost of calling a small exported word, beside that of calling a C function. */
#include <stdio.h>
#include <time.h>

#include "words.h"

enum { CALLS = 100000, TRIALS = 200 };
typedef int Function(words *, int16_t, int16_t, int16_t *);

static int c_add(words *forth, int16_t a, int16_t b, int16_t *sum) {
    (void)forth;
    *sum = a + b;
    return 0;
}
static int product(words *f, int16_t a, int16_t b, int16_t *low) { return words_mul(f, a, b, low, NULL); }
static int tally(words *f, int16_t a, int16_t b, int16_t *total) { return words_tally(f, a + b, total); }
static int dot(words *f, int16_t a, int16_t b, int16_t *n) { return words_dot(f, a + b, n); }

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e9 + time.tv_nsec;
}

/* The best of many short trials counts, as one of them will have had the processor to itself. */
static double nanoseconds(words *forth, Function *volatile function) {
    double best = 1e9;
    for (int trial = 0; trial < TRIALS; trial++) {
        int16_t result;
        double start = now();
        for (int call = 0; call < CALLS; call++)
            if (function(forth, (int16_t)call, 3, &result)) return -1;
        double each = (now() - start) / CALLS;
        if (each < best) best = each;
    }
    return best;
}

int main(void) {
    const struct { const char *name; Function *function; } rows[] = {
        {"A C function that adds", c_add},
        {"`: ADD  + ;`", words_add},
        {"`M*`", product},
        {"A word that adds to a variable", tally},
        {"`: QUOTIENT  / ;`", words_quotient},
        {"A word that prints a character", dot},
    };
    words *forth = words_new();
    double base = 0;
    for (size_t row = 0; row < sizeof rows / sizeof *rows; row++) {
        double time = nanoseconds(forth, rows[row].function);
        if (time < 0) return puts(words_error(forth)), 1;
        if (row == 0) base = time;
        printf("| %s | %.1f | %.1f |\n", rows[row].name, time, time / base);
    }
    words_free(forth);
    return 0;
}
