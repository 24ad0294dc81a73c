#include "twin.h"
#include "tally.h"
enum { SIZE = 6000 };
static char text[SIZE], clip[200], *gap, *rest, *const end = text + SIZE;
static int nclip;
static int min(int a, int b) { return a < b ? a : b; }
static void forward(int n) { n = min(n, end - rest); memmove(gap, rest, n); gap += n; rest += n; }
static void backward(int n) { n = min(n, gap - text); gap -= n; rest -= n; memmove(rest, gap, n); }
static void insert(int c) { if (rest > gap) *gap++ = c; }
static int ahead_to(int c) { char *p = rest; while (p < end && *p != c) p++; return p - rest; }
static int column(void) { char *p = gap; while (p > text && p[-1] != '\n') p--; return gap - p; }
static int letter(void) { return choose(12) + 'a'; }
static void type_word(void) {
  for (int n = choose(7) + 2; n; n--) insert(letter());
  insert(column() > 60 ? '\n' : ' ');
}
static void to_column(int n) { forward(min(n, ahead_to('\n'))); }
static void command(void) {
  int n, a, b;
  switch (choose(16)) {
  default: type_word(); break;
  case 6: gap -= min(3, gap - text); break;
  case 7: forward(ahead_to(' ') + 1); break;
  case 8: case 9: n = column(); forward(ahead_to('\n') + 1); to_column(n); break;
  case 10: n = column(); backward(n + 1); backward(column()); to_column(n); break;
  case 11: nclip = min(min(ahead_to('\n') + 1, end - rest), 200); memcpy(clip, rest, nclip); rest += nclip; break;
  case 12: n = min(nclip, rest - gap); memcpy(gap, clip, n); gap += n; break;
  case 13:
    a = letter(); b = letter();
    for (n = 0; n < end - rest - 2 && !(rest[n] == a && rest[n + 1] == b);) n++;
    forward(n); break;
  case 14: backward(900); break;
  case 15: for (n = ahead_to(' '); n--;) if (rest[n] > 96) rest[n] -= 32;
  }
}
int main(void) {
  seed = 1;
  for (int session = 0; session < 1200; session++) {
    gap = text; rest = end; nclip = 0;
    for (int i = 0; i < 1500; i++) command();
    type_word(); forward(SIZE);
    for (char *p = text; p < gap; p++) tally(*p);
  }
  REPORT(sum);
}
