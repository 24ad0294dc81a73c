#include "twin.h"
#include "tally.h"
typedef struct { const char *s; int n; } Word;
#define W(s) {#s, sizeof #s - 1}
static const Word words[32] = {W(a), W(of), W(the), W(and), W(to), W(in), W(is), W(it), W(that), W(for), W(with), W(as), W(on), W(by), W(this), W(which),
  W(stack), W(dictionary), W(compiler), W(word), W(definition), W(interpreter), W(screen), W(terminal), W(address), W(number), W(program), W(simple), W(control), W(structure), W(vocabulary), W(block)};
static char draft[2000];
static int ndraft, line, page, margin, measure, nwords, nchars, leftward;
static Word pending[40];
static void any_word(void) { Word w = words[choose(32)]; memcpy(draft + ndraft, w.s, w.n); ndraft += w.n; }
static void sentence(void) {
  int first = ndraft;
  any_word(); draft[first] -= 32;
  for (int n = choose(12) + 3; n; n--) { draft[ndraft++] = ' '; any_word(); }
  draft[ndraft++] = '.'; draft[ndraft++] = ' ';
}
static void spaces(int n) { while (n-- > 0) putchar(' '); }
static void heading(void) {
  if (line) return;
  printf("THE FORTH PAPERS%46sPage%6d\n", "", ++page);
  for (int i = 0; i < 72; i++) putchar('-');
  putchar('\n');
}
static void newline(void) { putchar('\n'); line = (line + 1) % 56; }
static void put_word(int i) { fwrite(pending[i].s, 1, pending[i].n, stdout); }
static void ragged(void) {
  heading(); spaces(margin);
  for (int i = 0; i < nwords; i++) { if (i) putchar(' '); put_word(i); }
  newline(); nwords = nchars = 0;
}
static void justified(void) {
  int gaps = nwords - 1, slack = measure - nchars;
  if (!gaps) { ragged(); return; }
  heading(); spaces(margin); put_word(0); tally(slack);
  int each = slack / gaps, extra = slack % gaps;
  for (int i = 1; i < nwords; i++) { spaces(each + (extra > (leftward ? i - 1 : gaps - i))); put_word(i); }
  leftward = !leftward; newline(); nwords = nchars = 0;
}
static void paragraph(void) {
  for (const char *p = draft, *end = draft + ndraft;;) {
    while (p < end && *p == ' ') p++;
    const char *s = p;
    while (p < end && *p != ' ') p++;
    int n = p - s;
    if (!n) break;
    if (n + nchars + nwords > measure) justified();
    pending[nwords++] = (Word){s, n}; nchars += n;
  }
  ragged(); heading(); newline();
}
int main(void) {
  seed = 1;
  for (int i = 0; i < 320 * 100; i++) {
    margin = choose(3) * 4; measure = 72 - 2 * margin;
    ndraft = 0;
    for (int n = choose(7) + 2; n; n--) sentence();
    paragraph();
  }
  tally(page); REPORT(sum);
}
