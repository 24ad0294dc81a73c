#include "twin.h"
enum { SIZE = 8000 };
u8 book[SIZE], pattern[16];
u16 hits;
static int same(const u8 *a, const u8 *b, int n) {
  for (; n; n--)
    if (*a++ != *b++) return 0;
  return 1;
}
static void hunt(const u8 *wanted, int n) {
  for (const u8 *at = book; at <= book + SIZE - n; at++)
    if (same(wanted, at, n)) hits++;
}
int main(void) {
  u16 seed = 1;
  for (int i = 0; i < SIZE; i++) seed = (seed * 25173 + 13849) & 32767, book[i] = seed / 2048 + 65;
  for (int i = 0; i < 7000; i++) {
    int n = (i & 7) + 2;
    memcpy(pattern, book + i, n);
    hunt(pattern, n);
    BARRIER;
  }
  REPORT(hits);
}
