#include "twin.h"
#include "tally.h"
enum { TEXT = 4800, CODES = 2048, SLOTS = 2503 };
static const char prose[] = "it was the best of times, it was the worst of times, it was the age of wisdom, it was the epoch of belief, the season of light and of darkness. ";
static u8 plain[TEXT + 16], packed[TEXT], copied[TEXT], suffix[CODES], *ptr;
static u16 slot[SLOTS], prefix[CODES];
static int fresh, bits, held;
static unsigned rack;
static void compose(void) {
  for (int n = 0; n < TEXT; n += choose(9) + 4) memcpy(plain + n, prose + choose(sizeof prose - 1 - 12), 12);
}
static void start(void) { ptr = packed; rack = held = 0; fresh = 256; bits = 9; }
static void put_code(unsigned code) {
  rack |= code << held;
  for (held += bits; held > 7; held -= 8) { *ptr++ = rack; rack >>= 8; }
}
static int get_code(void) {
  for (; held < bits; held += 8) rack |= *ptr++ << held;
  int code = rack & ((1 << bits) - 1);
  rack >>= bits; held -= bits;
  return code;
}
static void enter(int code, int c) { suffix[fresh] = c; prefix[fresh++] = code; }
static void widen(int n) { if (n > 1 << bits && bits < 11) bits++; }
static int probe(int code, int c) {
  int i = (code ^ c * 16) % SLOTS;
  for (int e; (e = slot[i]) && !(suffix[e] == c && prefix[e] == code);) if ((i += 61) >= SLOTS) i -= SLOTS;
  return i;
}
static int compress(void) {
  start(); memset(slot, 0, sizeof slot);
  int code = plain[0];
  for (int n = 1; n < TEXT; n++) {
    int c = plain[n], i = probe(code, c);
    if (slot[i]) { code = slot[i]; continue; }
    put_code(code);
    if (fresh < CODES) { slot[i] = fresh; enter(code, c); widen(fresh); }
    code = c;
  }
  put_code(code);
  if (held) *ptr++ = rack;
  return ptr - packed;
}
static u8 *spell(int code, u8 *dest) {
  u8 stack[CODES]; int n = 0;
  for (; code > 255; code = prefix[code]) stack[n++] = suffix[code];
  *dest++ = code;
  while (n) *dest++ = stack[--n];
  return dest;
}
static void expand(void) {
  start();
  int old = get_code();
  u8 *dest = spell(old, copied);
  while (dest < copied + TEXT) {
    int code = get_code(); u8 *first = dest;
    if (code < fresh) dest = spell(code, dest); else { dest = spell(old, dest); *dest++ = *first; }
    if (fresh < CODES) { enter(old, *first); widen(fresh + 1); }
    old = code;
  }
}
int main(void) {
  seed = 1;
  for (int i = 0; i < 950; i++) {
    compose();
    int n = compress();
    tally(n); tally(packed[n / 2]);
    expand();
    if (memcmp(plain, copied, TEXT)) return 1;
  }
  REPORT(sum);
}
