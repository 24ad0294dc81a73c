#include "twin.h"
static unsigned char prose[1001], shout[1001];
static void capitals(const unsigned char *from, unsigned char *to, int n) {
  while (n--) { int c = *from++; *to++ = c >= 'a' ? c - 32 : c; }
}
static int tally(const unsigned char *text, int c) {
  int n = 0;
  for (; *text; text++) n += *text == c;
  return n;
}
int main(void) {
  u16 seed = 1, sum = 0;
  for (int i = 0; i < 1000; i++) seed = seed * 31421 + 6927, prose[i] = (seed * 58 >> 16) + 65;
  for (int i = 0; i < 30000; i++) {
    prose[i % 1000] = i % 26 + 97;
    capitals(prose, shout, 1000);
    sum += tally(shout, i % 26 + 65);
  }
  printf("%u \n", sum);
}
