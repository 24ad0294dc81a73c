#include "twin.h"
#include "tally.h"
static char text[6000], *cursor;
static int reg[26], token, val;
enum { NUMBER = 1, NAME };
static void put(int c) { *cursor++ = c; }
static void gen_expression(int depth);
static void gen_operand(int depth) {
  if (!choose(8)) put('-');
  if (!choose(3) && depth > 0) { put('('); gen_expression(depth - 1); put(')'); }
  else if (choose(2)) put('a' + choose(26));
  else for (int n = choose(3) + 1; n; n--) put('0' + choose(10));
}
static void gen_expression(int depth) {
  for (int n = choose(3) + 1; n; n--) { gen_operand(depth); put(' '); put("++--**/%<=&|"[choose(12)]); put(' '); }
  gen_operand(depth);
}
static void invent(void) {
  cursor = text;
  do { put('a' + choose(26)); put(':'); gen_expression(4); put(';'); } while (cursor - text <= 3000);
  put(0);
}
static int digit(int c) { return c >= '0' && c <= '9'; }
static void advance(void) {
  while (*cursor == ' ') cursor++;
  if (digit(*cursor)) { int n = 0; while (digit(*cursor)) n = n * 10 + *cursor++ - '0'; val = n; token = NUMBER; }
  else if (*cursor >= 'a' && *cursor <= 'z') { val = *cursor++ - 'a'; token = NAME; }
  else token = *cursor++;
}
static int taken(int t) { if (token != t) return 0; advance(); return 1; }
static void demand(int t) { if (!taken(t)) { fputs("syntax error\n", stderr); exit(1); } }
static i16 expression(void);
static i16 factor(void) {
  if (taken('(')) { i16 n = expression(); demand(')'); return n; }
  if (taken('-')) return -factor();
  int v = val;
  if (taken(NUMBER)) return v;
  demand(NAME);
  return reg[v];
}
static i16 term(void) {
  for (i16 n = factor(), d;;)
    if (taken('*')) n *= factor();
    else if (taken('/')) { if ((d = factor()) > 0) n /= d; }
    else if (taken('%')) { if ((d = factor()) > 0) n %= d; }
    else return n;
}
static i16 addition(void) {
  for (i16 n = term();;) if (taken('+')) n += term(); else if (taken('-')) n -= term(); else return n;
}
static i16 relation(void) {
  for (i16 n = addition();;) if (taken('<')) n = n < addition(); else if (taken('=')) n = n == addition(); else return n;
}
static i16 expression(void) {
  for (i16 n = relation();;) if (taken('&')) n &= relation(); else if (taken('|')) n |= relation(); else return n;
}
static void calculate(void) {
  cursor = text; advance();
  while (token) { int r = val; demand(NAME); demand(':'); tally(reg[r] = expression()); demand(';'); }
}
int main(void) {
  seed = 1;
  for (int i = 0; i < 790; i++) {
    invent();
    for (int k = 0; k < 8; k++) { for (int r = 0; r < 26; r++) reg[r] = choose(1000); calculate(); }
  }
  REPORT(sum);
}
