#include "twin.h"
#include "tally.h"
enum { MANY = 999, LINE = 64, LINES = 100 };
typedef struct { int least, most; u8 members[128]; } Node;
static Node nodes[16];
static int at_start, at_end;
static const char *pattern;
static u8 lines[LINES][LINE], *pen;
static int skip(int c) { return *pattern == c && pattern++; }
static void admit(Node *n, int first, int last) { memset(n->members + first, 1, last - first + 1); }
static void atom(Node *n) {
  memset(n, 0, sizeof *n);
  if (skip('.')) admit(n, ' ', 127);
  else if (skip('[')) {
    int negated = skip('^');
    do { int first = *pattern++; admit(n, first, skip('-') ? *pattern++ : first); } while (!skip(']'));
    if (negated) for (int c = ' '; c < 128; c++) n->members[c] ^= 1;
  } else n->members[(int)*pattern++] = 1;
}
static void translate(const char *text) {
  Node *n = nodes;
  pattern = text; at_start = skip('^'); at_end = 0;
  while (*pattern) {
    if (skip('$')) { at_end = 1; continue; }
    atom(n);
    n->least = n->most = 1;
    if (skip('*')) { n->least = 0; n->most = MANY; }
    else if (skip('+')) n->most = MANY;
    else if (skip('?')) n->least = 0;
    n++;
  }
  n->most = 0;
}
static const u8 *match(const u8 *s, const Node *n) {
  if (!n->most) return at_end && *s ? NULL : s;
  int count = 0;
  while (count < n->most && n->members[s[count]]) count++;
  for (; count >= n->least; count--) { const u8 *end = match(s + count, n + 1); if (end) return end; }
  return NULL;
}
static void grep(const u8 *line) {
  for (const u8 *s = line;; s++) {
    const u8 *end = match(s, nodes);
    if (end) { tally(end - s); tally(s - line); return; }
    if (!*s || at_start) return;
  }
}
static void some(int first, int n) { for (int i = choose(6) + 1; i; i--) *pen++ = first + choose(n); }
static void letters(void) { some('a', 12); }
static void digits(void) { some('0', 10); }
static void token(void) {
  switch (choose(8)) {
  case 0: letters(); *pen++ = '@'; letters(); break;
  case 1: digits(); *pen++ = '.'; digits(); break;
  case 2: letters(); *pen++ = '='; digits(); break;
  default: letters();
  }
}
static const char *const patterns[] = {
  "[a-z]+@[a-z]+", "[0-9]+[.][0-9][0-9]?$", "^[^ ]* [a-f]+ ", "a.*b.*c.*=1", "fa[cd]e?", "[a-l]+=[0-4]*[5-9] ",
};
int main(void) {
  seed = 1;
  for (int n = 0; n < 400; n++) {
    for (int i = 0; i < LINES; i++) {
      pen = lines[i];
      for (token(); pen - lines[i] < 48; token()) *pen++ = ' ';
      *pen = 0;
    }
    for (int p = 0; p < 6; p++) { translate(patterns[p]); for (int i = 0; i < LINES; i++) grep(lines[i]); }
  }
  REPORT(sum);
}
