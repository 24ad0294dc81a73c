#include "twin.h"
#include "tally.h"
enum { PLACES = 240, INPUTS = 24, MODULUS = 9973 };
enum { END, NUMBER, PLACE, TOTAL, ADD, GAP, SHARE, MOST };
static int worth[PLACES];
static u8 codes[6000], *pen, *formula[PLACES], fresh[PLACES];
static void operand(int place) {
  int kind = choose(8);
  *pen++ = kind == 0 ? TOTAL : kind < 3 ? NUMBER : PLACE;
  *pen++ = choose(kind == 0 ? place - 8 : kind < 3 ? 200 : place);
}
static void expression(int place, int depth) {
  if (!(choose(4) > 0 && depth > 0)) { operand(place); return; }
  expression(place, depth - 1); expression(place, depth - 1);
  *pen++ = choose(4) + ADD;
}
static int value(int place);
static int work_out(const u8 *p) {
  int stack[8], *top = stack;
  for (;;)
    switch (*p++) {
    case END: return top[-1];
    case NUMBER: *top++ = *p++; break;
    case PLACE: *top++ = value(*p++); break;
    case TOTAL: {
      int total = 0, first = *p++;
      for (int i = 0; i < 8; i++) total = (total + value(first + i)) % MODULUS;
      *top++ = total; break;
    }
    case ADD: top--; top[-1] = (top[-1] + *top) % MODULUS; break;
    case GAP: top--; top[-1] = abs(top[-1] - *top); break;
    case SHARE: top--; top[-1] = top[-1] * (*top % 100) / 100; break;
    default: top--; if (*top > top[-1]) top[-1] = *top;
    }
}
static int value(int place) {
  if (!fresh[place]) { worth[place] = work_out(formula[place]); fresh[place] = 1; }
  return worth[place];
}
static void enter(int n, int input) { worth[input] = n; memset(fresh + INPUTS, 0, PLACES - INPUTS); }
int main(void) {
  seed = 1;
  for (int sitting = 0; sitting < 500; sitting++) {
    pen = codes;
    for (int i = INPUTS; i < PLACES; i++) { formula[i] = pen; expression(i, 3); *pen++ = END; }
    memset(fresh, 1, INPUTS);
    for (int i = 0; i < INPUTS; i++) enter(choose(1000), i);
    for (int edit = 0; edit < 20; edit++) {
      int n = choose(1000);
      enter(n, choose(INPUTS));
      for (int i = PLACES - 60; i < PLACES; i++) tally(value(i));
    }
  }
  REPORT(sum);
}
