/* Callbacks, imports and tasks. */
#include <stdarg.h>

#include "check.h"
#include "w.h"

static w *f;
static char diary[256];
static const char *keys = "abc";

static int note(const char *format, ...) {
    va_list rest;
    va_start(rest, format);
    vsprintf(diary + strlen(diary), format, rest);
    va_end(rest);
    return 0;
}

static int noted(const char *expected) {
    int is_same = !strcmp(diary, expected);
    if (!is_same) fprintf(stderr, "noted: %s\n", diary);
    diary[0] = 0;
    return is_same;
}

static int output(void *c, const char *text, size_t length) { return note("%.*s", (int)length, text); }
static int refuse(void *c, const char *text, size_t length) { return 5; }
static int key(void *c) { return *keys ? *keys++ : -1; }
static int key_ready(void *c) { return *keys != 0; }
static int read_block(void *c, uint16_t block, uint8_t *bytes) { return bytes[0] = (uint8_t)block, 0; }
static int write_block(void *c, uint16_t block, const uint8_t *bytes) { return note("%d:%c", block, bytes[0]); }
static int set_q(void *c, int level) { return note("q%d ", level); }
static int flag(void *c, int number) { return number == 3; }
static int port_in(void *c, int port) { return 100 + port; }
static int port_out(void *c, int port, uint8_t byte) { return note("%d<-%d", port, byte); }

static int split(void *context, int16_t a, int16_t b, int16_t *product, int16_t *sum) {
    CHECK(context == diary && w_memory(f) && w_read_cell(f, W_BEATS_ADDRESS) == 0);
    CHECK(w_mixed(f, 1, 1, sum) == W_BUSY && w_evaluate(f, "1") == W_BUSY);
    *product = (int16_t)(a * 100);
    *sum = (int16_t)(a + b);
    return a == 0;
}

int main(void) {
    w_callbacks callbacks = {diary, output, NULL, key, key_ready, read_block, write_block,
                             set_q, flag, port_in, port_out, split};
    int16_t n, m;
    f = w_new();
    CHECK(!w_greet(f, 1, &n) && !w_pins(f, &n, &m) && n == 0 && m == 0 && !w_evaluate(f, "QOFF"));
    CHECK(w_one_key(f, &n) == W_HOST && w_mixed(f, 1, 2, &n) == W_HOST && strstr(w_error(f), "`SPLIT`"));

    CHECK(!w_set_callbacks(f, &callbacks));
    CHECK(!w_greet(f, 42, &n) && n == 42 && noted("hello 42 "));
    CHECK(!w_one_key(f, &n) && n == 'a' && !w_echo(f) && noted("bc") && w_one_key(f, &n) == W_HOST);
    CHECK(!w_pins(f, &n, &m) && n == 4 && m == 103 && noted("q1 4<-66"));
    CHECK(!w_mark(f, 9, &n) && n == 9 && noted("") && !w_evaluate(f, "SAVE-BUFFERS") && noted("9:X"));
    CHECK(!w_mixed(f, 3, -4, &n) && n == 301);
    CHECK(w_mixed(f, 0, 4, &n) == W_HOST && !w_evaluate(f, "2 5 SPLIT . .") && noted("7 200 "));

    CHECK(!w_evaluate(f, "FIND NEGATE FIND DUP") && !w_pop(f, &m));
    CHECK(!w_pop(f, &n) && !w_apply(f, 5, n, &n) && n == -5);
    CHECK(w_apply(f, 5, m, &n) == W_WRONG_EFFECT && w_finish(f) == W_STOPPED);

    CHECK(!w_evaluate(f, "1 START HEART 1 RUN"));
    for (int round = 1; round <= 5; round++) CHECK(!w_run_tasks(f) && w_read_cell(f, W_BEATS_ADDRESS) == round);
    CHECK(!w_greet(f, 7, &n) && n == 7 && noted("hello 7 ") && w_read_cell(f, W_BEATS_ADDRESS) > 5);
    CHECK(!w_set_step_limit(f, 10000) && !w_evaluate(f, "2 START BROKEN 2 RUN"));
    CHECK(w_run_tasks(f) == W_TASK_FAILED && strstr(w_error(f), "in `BROKEN`") && !w_run_tasks(f));
    CHECK(!w_evaluate(f, "2 START HOG 2 RUN") && w_run_tasks(f) == W_STEP_LIMIT && !w_run_tasks(f));

    callbacks.output = refuse;
    CHECK(!w_set_callbacks(f, &callbacks) && w_greet(f, 1, &n) == W_HOST && strstr(w_error(f), "returned 5"));
    CHECK(!w_mark(f, 12, &n));
    w_free(f);
    CHECK(noted("12:X"));
    return 0;
}
