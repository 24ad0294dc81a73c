#include "twin.h"
#include "tally.h"
enum { FIRST_PAIR = 128, NODES = 2048, ZERO = 4096 };
typedef int Value;
static Value car[NODES], cdr[NODES], global[FIRST_PAIR], roots[400], spare;
static u8 marks[NODES];
static int root_count;
static const char *tape;
static int is_integer(Value x) { return x >= NODES; }
static int is_pair(Value x) { return x >= FIRST_PAIR && x < NODES; }
static void protect(Value x) { roots[root_count++] = x; }
static Value release(void) { return roots[--root_count]; }
static void mark(Value x) { for (; is_pair(x) && !marks[x]; x = cdr[x]) { marks[x] = 1; mark(car[x]); } }
static void collect(void) {
  for (int i = 0; i < FIRST_PAIR; i++) mark(global[i]);
  for (int i = 0; i < root_count; i++) mark(roots[i]);
  for (int i = FIRST_PAIR; i < NODES; i++) if (!marks[i]) { cdr[i] = spare; spare = i; }
  memset(marks, 0, sizeof marks);
  if (!spare) { fputs("out of pairs\n", stderr); exit(1); }
}
static Value cons(Value a, Value d) {
  if (!spare) { mark(d); mark(a); collect(); }
  Value pair = spare;
  spare = cdr[pair]; car[pair] = a; cdr[pair] = d;
  return pair;
}
static int is_digit(int c) { return c >= '0' && c <= '9'; }
static Value items(void) {
  while (*tape == ' ') tape++;
  Value x = 0;
  if (is_digit(*tape)) { while (is_digit(*tape)) x = x * 10 + *tape++ - '0'; x += ZERO; }
  else if ((x = *tape++) == ')') return 0;
  else if (x == '(') x = items();
  protect(x);
  Value rest = items();
  return cons(release(), rest);
}
static Value read_list(const char *text) { tape = text + 1; return items(); }
static Value primitive(int which, Value values) {
  Value a = car[values], b = car[cdr[values]];
  switch (which) {
  case 0: return a + b - ZERO;
  case 1: return a - b + ZERO;
  case 2: return a < b ? 't' : 0;
  case 3: return car[a];
  case 4: return cdr[a];
  case 5: return cons(a, b);
  default: return choose(a - ZERO) + ZERO;
  }
}
static Value eval(Value x, Value env);
static Value lookup(Value symbol, Value env) {
  for (Value names = car[env], values = cdr[env]; names; names = cdr[names], values = cdr[values])
    if (car[names] == symbol) return car[values];
  return global[symbol];
}
static Value evlis(Value list, Value env) {
  if (!list) return 0;
  protect(eval(car[list], env));
  Value rest = evlis(cdr[list], env);
  return cons(release(), rest);
}
static Value apply(Value function, Value values) {
  if (is_integer(function)) return primitive(function - ZERO, values);
  Value env = cons(car[function], values);
  protect(env);
  Value result = eval(car[cdr[function]], env);
  release();
  return result;
}
static Value eval(Value x, Value env) {
  for (;;) {
    if (is_integer(x)) return x;
    if (!is_pair(x)) return lookup(x, env);
    if (car[x] != '?') return apply(global[car[x]], evlis(cdr[x], env));
    x = cdr[x];
    if (!eval(car[x], env)) x = cdr[x];
    x = car[cdr[x]];
  }
}
static const char *const library[] = {
  "(f (n) (? (< n 2) n (+ (f (- n 1)) (f (- n 2)))))",
  "(r (n) (? (< n 1) () (c (~ 1000) (r (- n 1)))))",
  "(i (x l) (? l (? (< x (h l)) (c x l) (c (h l) (i x (t l)))) (c x l)))",
  "(s (l) (? l (i (h l) (s (t l))) ()))",
  "(a (l m) (? l (c (h l) (a (t l) m)) m))",
  "(v (l) (? l (a (v (t l)) (c (h l) ())) ()))",
};
int main(void) {
  seed = 1;
  for (int i = 0; i < 7; i++) global[(int)"+-<htc~"[i]] = i + ZERO;
  for (int i = 0; i < 6; i++) { Value form = read_list(library[i]); global[car[form]] = cdr[form]; }
  for (int n = 0; n < 2000; n++) {
    Value task = read_list("(c (f (+ 6 (~ 6))) (v (s (r 20))))");
    protect(task);
    Value list = eval(task, 0);
    release();
    for (; list; list = cdr[list]) tally(car[list] - ZERO);
  }
  REPORT(sum);
}
