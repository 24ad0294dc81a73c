#include "twin.h"
#include "tally.h"
static const u8 guest[] = {
  0xA2, 0x00, 0x20, 0x4F, 0x02, 0x9D, 0x00, 0x04, 0xE8, 0xE0, 0x64, 0xD0, 0xF5, 0xA0,
  0x00, 0xA2, 0x00, 0xBD, 0x01, 0x04, 0xDD, 0x00, 0x04, 0xB0, 0x0C, 0x48, 0xBD, 0x00,
  0x04, 0x9D, 0x01, 0x04, 0x68, 0x9D, 0x00, 0x04, 0xC8, 0xE8, 0xE0, 0x63, 0xD0, 0xE7,
  0x98, 0xD0, 0xE0, 0xA9, 0x00, 0x85, 0x10, 0xA9, 0x04, 0x85, 0x11, 0xA0, 0x63, 0xB1,
  0x10, 0x85, 0x02, 0x84, 0x03, 0x20, 0x5D, 0x02, 0x18, 0x65, 0x04, 0x85, 0x04, 0xA5,
  0x02, 0x45, 0x05, 0x85, 0x05, 0x88, 0x10, 0xE9, 0x00, 0xA5, 0x00, 0x0A, 0x26, 0x01,
  0x90, 0x02, 0x49, 0x2D, 0x85, 0x00, 0x45, 0x01, 0x60, 0xA9, 0x00, 0xA2, 0x08, 0x46,
  0x02, 0x90, 0x03, 0x18, 0x65, 0x03, 0x6A, 0x66, 0x02, 0xCA, 0xD0, 0xF5, 0x60,
};
u8 ram[0x1000];
static unsigned acc, xr, yr, stk, pc, nz, carry, steps;
#define M(a) ram[(a) & 0xFFF]
static inline unsigned fetch(void) { return M(pc++); }
static inline void push(unsigned b) { M(0x100 + stk) = b; stk = (stk - 1) & 255; }
static inline unsigned pull(void) { stk = (stk + 1) & 255; return M(0x100 + stk); }
static inline unsigned absl(void) { unsigned lo = fetch(); return lo | fetch() << 8; }
static inline unsigned absx(void) { return absl() + xr; }
static inline unsigned indy(void) { unsigned z = fetch(); return (M(z) | M((z + 1) & 255) << 8) + yr; }
static inline unsigned flags(unsigned n) { return nz = n & 255; }
static inline unsigned carried(unsigned n) { carry = n >> 8; return flags(n); }
static inline unsigned right(unsigned b, unsigned c) { carry = b & 1; return flags((b | c << 8) >> 1); }
static inline void jump(int f) { int d = (int8_t)fetch(); if (f) pc += d; }
static void simulate(void) {
  pc = 0x200; stk = 255; steps = 0;
  for (unsigned a;;) {
    steps++;
    switch (fetch()) {
    case 0xA9: acc = flags(fetch()); break;
    case 0xA5: acc = flags(M(fetch())); break;
    case 0xBD: acc = flags(M(absx())); break;
    case 0xB1: acc = flags(M(indy())); break;
    case 0xA2: xr = flags(fetch()); break;
    case 0xA0: yr = flags(fetch()); break;
    case 0x85: M(fetch()) = acc; break;
    case 0x9D: M(absx()) = acc; break;
    case 0x91: M(indy()) = acc; break;
    case 0x84: M(fetch()) = yr; break;
    case 0xC9: carried(acc + 256 - fetch()); break;
    case 0xDD: carried(acc + 256 - M(absx())); break;
    case 0xE0: carried(xr + 256 - fetch()); break;
    case 0xC0: carried(yr + 256 - fetch()); break;
    case 0x69: acc = carried(fetch() + acc + carry); break;
    case 0x65: acc = carried(M(fetch()) + acc + carry); break;
    case 0x49: acc = flags(acc ^ fetch()); break;
    case 0x45: acc = flags(acc ^ M(fetch())); break;
    case 0xE8: xr = flags(xr + 1); break;
    case 0xCA: xr = flags(xr - 1); break;
    case 0xC8: yr = flags(yr + 1); break;
    case 0x88: yr = flags(yr - 1); break;
    case 0xAA: xr = flags(acc); break;
    case 0x98: acc = flags(yr); break;
    case 0x18: carry = 0; break;
    case 0x38: carry = 1; break;
    case 0x48: push(acc); break;
    case 0x68: acc = flags(pull()); break;
    case 0xF0: jump(!nz); break;
    case 0xD0: jump(nz); break;
    case 0xB0: jump(carry); break;
    case 0x90: jump(!carry); break;
    case 0x10: jump(nz < 128); break;
    case 0x4C: pc = absl(); break;
    case 0x0A: acc = carried(acc * 2); break;
    case 0x6A: acc = right(acc, carry); break;
    case 0x26: a = fetch(); M(a) = carried(M(a) * 2 + carry); break;
    case 0x66: a = fetch(); M(a) = right(M(a), carry); break;
    case 0x46: a = fetch(); M(a) = right(M(a), 0); break;
    case 0x20: a = absl(); push((pc - 1) >> 8); push((pc - 1) & 255); pc = a; break;
    case 0x60: a = pull(); pc = (a | pull() << 8) + 1; break;
    case 0x00: return;
    default: fputs("illegal opcode\n", stderr); exit(1);
    }
  }
}
int main(void) {
  memcpy(ram + 0x200, guest, sizeof guest); ram[0] = 0xA5; ram[1] = 0x3C;
  for (int i = 0; i < 390; i++) { simulate(); tally(ram[4] | ram[5] << 8); tally(steps); }
  REPORT(sum);
}
