#include "twin.h"
enum { ADD, MIX, TRIPLE, BUMP };
u8 program[256];
int main(void) {
  u16 a = 1, b = 2;
  for (int i = 0; i < 256; i++) program[i] = (i + i / 5) & 3;
  for (int n = 0; n < 300000; n++) {
    for (int i = 0; i < 256; i++)
      switch (program[i]) {
      case ADD: a += b; break;
      case MIX: b ^= a; break;
      case TRIPLE: a *= 3; break;
      case BUMP: b += 7; break;
      }
    BARRIER;
  }
  REPORT(a ^ b);
}
