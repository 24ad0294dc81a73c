#include "twin.h"
i16 top = 1800;
static int gcd(int a, int b) {
  while (b) { int rest = a % b; a = b; b = rest; }
  return a;
}
static int totient(int n) {
  int count = 0;
  for (int i = 1; i <= n; i++) count += gcd(n, i) == 1;
  return count;
}
int main(void) {
  u16 sum = 0;
  for (int pass = 0; pass < 2; pass++) {
    for (int n = 1; n <= top; n++) sum += totient(n);
    BARRIER;
  }
  REPORT(sum);
}
