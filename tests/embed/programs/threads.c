/* Eight instances on eight threads, beside a second library. */
#include <pthread.h>

#include "check.h"
#include "other.h"
#include "w.h"

enum { THREADS = 8 };
static pthread_barrier_t start;

static void *work(void *argument) {
    int16_t step = *(int16_t *)argument, n;
    w *f = w_new();
    other *g = other_new();
    pthread_barrier_wait(&start);
    for (int call = 1; call <= 3000; call++) {
        CHECK(!w_tally(f, step, &n) && n == 7 + step * call);
        CHECK(!other_tally(g, 1, &n) && n == 7 + call);
        if (call % 100 == 0) CHECK(w_quotient(f, 1, 0, &n) == W_DIVISION_BY_ZERO && !w_evaluate(f, "15 FIB DROP"));
    }
    other_free(g);
    return f;
}

int main(void) {
    pthread_t threads[THREADS];
    int16_t steps[THREADS];
    pthread_barrier_init(&start, NULL, THREADS);
    for (int index = 0; index < THREADS; index++) {
        steps[index] = (int16_t)(index + 1);
        CHECK(!pthread_create(&threads[index], NULL, work, &steps[index]));
    }
    for (int index = 0; index < THREADS; index++) {
        void *f;
        CHECK(!pthread_join(threads[index], &f));
        CHECK(w_read_cell(f, W_TOTAL_ADDRESS) == 7 + 3000 * steps[index]);
        w_free(f);
    }
    return 0;
}
