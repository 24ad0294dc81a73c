#include "twin.h"
u16 place[2400];
int places;
static void multiply(unsigned n) {
  unsigned carry = 0;
  for (int i = 0; i < places; i++) {
    unsigned product = place[i] * n + carry;
    place[i] = product % 10000;
    carry = product / 10000;
  }
  if (carry) place[places++] = carry;
}
int main(void) {
  u16 sum = 0;
  for (int n = 2500; n < 2520; n++) {
    place[0] = places = 1;
    for (int i = 1; i <= n; i++) multiply(i);
    for (int i = 0; i < places; i++)
      for (unsigned rest = place[i]; rest; rest /= 10) sum += rest % 10;
    BARRIER;
  }
  REPORT(sum);
}
