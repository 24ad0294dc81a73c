#include "twin.h"
enum { SIZE = 3000 };
i16 item[SIZE];
u16 seed = 1;
static void exchange(int i, int j) { i16 x = item[i]; item[i] = item[j]; item[j] = x; }
static void sift(int i, int heap) {
  for (int child; (child = 2 * i + 1) < heap; i = child) {
    if (child + 1 < heap && item[child] < item[child + 1]) child++;
    if (item[i] >= item[child]) return;
    exchange(i, child);
  }
}
int main(void) {
  u16 sum = 0;
  for (int n = 0; n < 400; n++) {
    for (int i = 0; i < SIZE; i++) item[i] = seed = (seed * 25173 + 13849) & 32767;
    for (int i = SIZE / 2 - 1; i >= 0; i--) sift(i, SIZE);
    for (int heap = SIZE - 1; heap > 0; heap--) { exchange(0, heap); sift(0, heap); }
    sum += item[n];
    BARRIER;
  }
  REPORT(sum);
}
