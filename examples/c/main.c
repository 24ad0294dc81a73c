/* Calls the words of demo.fth. It builds as C99 and as C++:
 *
 *   forthc build demo.fth --lib -o libdemo.a --import 'SENSOR ( channel -- n )' \
 *       --export GCD --export 'M*=mul' --export REPORT --export READINGS --export SHARE
 *   cc main.c libdemo.a && ./a.out
 */
#include <stdio.h>
#include <string.h>

#include "demo.h"

static int show(void *context, const char *text, size_t length) {
    (void)context;
    return fwrite(text, 1, length, stdout) != length;
}

static int read_sensor(void *context, int16_t channel, int16_t *n) {
    if (channel < 0 || channel > 2) return 1;
    *n = ((const int16_t *)context)[channel];
    return 0;
}

int main(void) {
    int16_t levels[] = {18, 20, 25}, a, b;
    demo *forth = demo_new();
    demo_callbacks callbacks;
    memset(&callbacks, 0, sizeof callbacks);
    callbacks.context = levels;
    callbacks.output = show;
    callbacks.sensor = read_sensor;
    demo_set_callbacks(forth, &callbacks);

    /* Words are functions. */
    if (demo_gcd(forth, 1071, 462, &a) == DEMO_OK) printf("gcd %d\n", a);
    if (demo_mul(forth, 1000, 1000, &a, &b) == DEMO_OK)
        printf("product %ld\n", b * 65536L + (uint16_t)a);

    /* They can call back, and their variables are in reach. */
    demo_report(forth, 3);
    printf("readings %d\n", demo_read_cell(forth, DEMO_READINGS_ADDRESS));

    /* A fault is an error code, and the instance goes on. */
    if (demo_share(forth, 10, 0, &a, &b) == DEMO_DIVISION_BY_ZERO) puts(demo_error(forth));
    if (demo_share(forth, 10, 3, &a, &b) == DEMO_OK) printf("%d each, %d left\n", a, b);

    /* A word with no fixed effect works on the stack. */
    demo_push(forth, 60);
    demo_evaluate(forth, "FACTORS");
    printf("factors");
    while (demo_depth(forth) > 0 && demo_pop(forth, &a) == DEMO_OK) printf(" %d", a);
    puts("");

    demo_free(forth);
    return 0;
}
