#include "twin.h"
#include "tally.h"
enum { POINTS = 1024, STAGES = 10, ONE = 16384, HALF = 512, QUARTER = 256 };
typedef struct { int re, im; } Complex;
static int sines[QUARTER + 1];
static Complex sig[POINTS];
static inline int mul(int a, int b) { return a * b / ONE; }
static int series(int x) {
  int h = mul(x, x >> 1), t = ONE - h / 36;
  t = ONE - mul(t, h / 21); t = ONE - mul(t, h / 10); t = ONE - mul(t, h / 3);
  return mul(x, t);
}
static inline int half_sin(int a) { return sines[a > QUARTER ? HALF - a : a]; }
static inline int isin(int a) { a &= POINTS - 1; return a > HALF ? -half_sin(a - HALF) : half_sin(a); }
static inline int icos(int a) { return isin(a + QUARTER); }
static int magnitude(Complex z) {
  int a = abs(z.re), b = abs(z.im);
  return a > b ? a + b * 3 / 8 : b + a * 3 / 8;
}
static void transform(int sense) {
  for (int i = 0; i < POINTS; i++) {
    int j = 0;
    for (int b = 0, k = i; b < STAGES; b++, k >>= 1) j = j * 2 + (k & 1);
    if (j > i) { Complex t = sig[i]; sig[i] = sig[j]; sig[j] = t; }
  }
  int shift = sense < 0;
  for (int span = 1; span < POINTS; span *= 2)
    for (int k = 0; k < span; k++) {
      int angle = k * HALF / span, c = icos(angle), s = isin(angle) * sense;
      for (int i = k; i < POINTS; i += span * 2) {
        Complex a = sig[i], b = sig[i + span];
        int re = mul(b.re, c) - mul(b.im, s), im = mul(b.re, s) + mul(b.im, c);
        sig[i + span] = (Complex){(a.re - re) >> shift, (a.im - im) >> shift};
        sig[i] = (Complex){(a.re + re) >> shift, (a.im + im) >> shift};
      }
    }
}
int main(void) {
  seed = 1;
  for (int i = 0; i <= QUARTER; i++) sines[i] = series(i * 25736 / QUARTER);
  for (int n = 0; n < 1500; n++) {
    int f = choose(30) + 1, g = choose(400) + 40, bin = 0, level = 0;
    for (int i = 0; i < POINTS; i++) sig[i] = (Complex){mul(isin(f * i), 3000) + mul(isin(g * i), 5000) + choose(1000) - 500, 0};
    for (int i = 0; i < POINTS; i++) sig[i].re = mul(sig[i].re, ONE / 2 - (icos(i) >> 1));
    transform(-1);
    for (int i = 0; i < HALF; i++) { int m = magnitude(sig[i]); if (m > level) { level = m; bin = i; } }
    tally(level); tally(bin);
    transform(1);
    for (int i = 0; i < POINTS; i++) tally(sig[i].re + sig[i].im);
  }
  REPORT(sum);
}
