#include "twin.h"
i16 m = 3, n = 5;
static int ackermann(int m, int n) {
  if (m == 0) return n + 1;
  if (n == 0) return ackermann(m - 1, 1);
  return ackermann(m - 1, ackermann(m, n - 1));
}
int main(void) {
  u16 sum = 0;
  for (int i = 0; i < 5000; i++) { sum += ackermann(m, n); BARRIER; }
  REPORT(sum);
}
