#include "twin.h"
enum { SIZE = 4000 };
i16 items[SIZE];
u16 seed = 1;
static void sort(i16 *lo, i16 *hi) {
  if (lo >= hi) return;
  i16 pivot = lo[(hi - lo) / 2], *up = lo, *down = hi;
  do {
    while (*up < pivot) up++;
    while (*down > pivot) down--;
    if (up <= down) { i16 x = *up; *up++ = *down; *down-- = x; }
  } while (up <= down);
  sort(up, hi);
  sort(lo, down);
}
int main(void) {
  u16 sum = 0;
  for (int n = 0; n < 350; n++) {
    for (int i = 0; i < SIZE; i++) items[i] = seed = (seed * 25173 + 13849) & 32767;
    sort(items, items + SIZE - 1);
    sum += items[n];
    BARRIER;
  }
  REPORT(sum);
}
