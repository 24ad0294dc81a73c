/* Recursion on ROOM bytes of stack: a thread's, and a coroutine's, whose size the runtime cannot ask. */
#include <pthread.h>
#include <sys/mman.h>
#include <ucontext.h>

#include "check.h"
#include "w.h"

enum { GUARD = 1 << 16, THREAD_OVERHEAD = 1 << 13 };
static w *f;
static int rounds;

static void recurse(void) {
    int16_t n = 0;
    CHECK(!w_deep(f, 2400, &n) && n == 2400);
    CHECK(w_deep(f, 30000, &n) == W_RETURN_OVERFLOW);
    rounds++;
}

static void *on_thread(void *unused) {
    recurse();
    return unused;
}

int main(void) {
#ifdef W_STACK_BYTES
    static w state;
    w_init(f = &state);
#else
    f = w_new();
#endif
    pthread_t thread;
    pthread_attr_t small;
    CHECK(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, ROOM + THREAD_OVERHEAD));
    CHECK(!pthread_create(&thread, &small, on_thread, NULL) && !pthread_join(thread, NULL));

    ucontext_t home, coroutine;
    char *area = mmap(NULL, GUARD + ROOM, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(area != MAP_FAILED && !mprotect(area, GUARD, PROT_NONE) && !getcontext(&coroutine));
    coroutine.uc_stack = (stack_t){.ss_sp = area + GUARD, .ss_size = ROOM};
    coroutine.uc_link = &home;
    makecontext(&coroutine, recurse, 0);
    CHECK(!swapcontext(&home, &coroutine) && rounds == 2);
    return 0;
}
