#include "twin.h"
#include "tally.h"
static int square[81], rows[9], files[9], boxes[9], tries;
static u8 ones[512];
static int box(int s) { return s / 27 * 3 + s % 9 / 3; }
static void turn(int bit, int s) { rows[s / 9] ^= bit; files[s % 9] ^= bit; boxes[box(s)] ^= bit; square[s] ^= bit; }
static int options(int s) { return (rows[s / 9] | files[s % 9] | boxes[box(s)]) ^ 511; }
static int tightest(void) {
  int best = -1, fewest = 10;
  for (int s = 0; s < 81; s++)
    if (!square[s] && ones[options(s)] < fewest) {
      best = s; fewest = ones[options(s)];
      if (fewest < 2) break;
    }
  return best;
}
static int solve(void) {
  int s = tightest();
  if (s < 0) return 1;
  for (int bits = options(s); bits; bits &= bits - 1) {
    tries++;
    turn(bits & -bits, s);
    if (solve()) return 1;
    turn(bits & -bits, s);
  }
  return 0;
}
int main(void) {
  seed = 1;
  for (int i = 1; i < 512; i++) ones[i] = ones[i / 2] + (i & 1);
  for (int n = 0; n < 400; n++) {
    tries = 0;
    memset(square, 0, sizeof square); memset(rows, 0, sizeof rows);
    memset(files, 0, sizeof files); memset(boxes, 0, sizeof boxes);
    for (int s = 0; s < 9; s++) {
      int bits = options(s);
      for (int skip = choose(ones[bits]); skip; skip--) bits &= bits - 1;
      turn(bits & -bits, s);
    }
    solve();
    for (int i = 0; i < 110; i++) { int s = choose(81); turn(square[s], s); }
    solve();
    tally(tries);
    for (int s = 0; s < 81; s++) tally(square[s]);
  }
  REPORT(sum);
}
