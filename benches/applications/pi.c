#include "twin.h"
#include "tally.h"
enum { GROUPS = 2300, LIMBS = GROUPS * 5 / 6 + 4 };
static u16 total[LIMBS], power[LIMBS], term[LIMBS];
static void divide(u16 *a, int lead, unsigned d) {
  unsigned r = 0;
  for (int i = lead; i < LIMBS; i++) { unsigned n = r << 16 | a[i]; a[i] = n / d; r = n % d; }
}
static void multiply(u16 *a, unsigned m) {
  unsigned c = 0;
  for (int i = LIMBS - 1; i >= 0; i--) { c += a[i] * m; a[i] = c; c >>= 16; }
}
static void add(const u16 *from, u16 *to) {
  unsigned c = 0;
  for (int i = LIMBS - 1; i >= 0; i--) { c += from[i] + to[i]; to[i] = c; c >>= 16; }
}
static void subtract(const u16 *from, u16 *to) {
  int c = 0;
  for (int i = LIMBS - 1; i >= 0; i--) { c += to[i] - from[i]; to[i] = c; c >>= 16; }
}
static void arctan(int factor, unsigned x) {
  int minus = factor < 0, lead = 0;
  memset(power, 0, sizeof power); power[0] = abs(factor); divide(power, 0, x);
  for (unsigned odd = 1;; odd += 2, minus = !minus) {
    while (lead < LIMBS && !power[lead]) lead++;
    if (lead == LIMBS) return;
    memcpy(term, power, sizeof term); divide(term, lead, odd);
    if (minus) subtract(term, total); else add(term, total);
    divide(power, lead, x * x);
  }
}
int main(void) {
  arctan(16, 5); arctan(-4, 239);
  printf("%d.\n", total[0]);
  for (int i = 0; i < GROUPS; i++) {
    total[0] = 0; multiply(total, 10000); sum = sum * 31 + total[0];
    printf("%04d", total[0]);
    if (i % 16 == 15) putchar('\n');
  }
  putchar('\n'); REPORT(sum);
}
