#include "twin.h"
enum { SIZE = 4000 };
i16 entry[SIZE];
u16 seed = 1;
static i16 next(void) { return seed = (seed * 25173 + 13849) & 32767; }
static int lookup(i16 key) {
  for (int low = 0, high = SIZE - 1; low <= high;) {
    int middle = (low + high) / 2;
    if (key == entry[middle]) return middle;
    if (key < entry[middle]) high = middle - 1; else low = middle + 1;
  }
  return -1;
}
int main(void) {
  u16 sum = 0;
  for (int i = 0, key = 0; i < SIZE; i++) entry[i] = key += next() / 2400 + 1;
  for (int n = 0; n < 200; n++) {
    for (int i = 0; i < 10000; i++) sum += lookup(next());
    BARRIER;
  }
  REPORT(sum);
}
