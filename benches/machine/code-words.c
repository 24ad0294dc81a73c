#include "twin.h"
static unsigned char data[1000];
int main(void) {
  for (int i = 0; i < 1000; i++) data[i] = i * 37;
  u16 sum = 1;
  for (int pass = 0; pass < 30000; pass++)
    for (int i = 0; i < 1000; i++) {
      sum = (sum << 1 | sum >> 15) + data[i];
      sum = (sum << 8 | sum >> 8) ^ i;
    }
  printf("%u \n", sum);
}
