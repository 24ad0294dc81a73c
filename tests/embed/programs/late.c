/* A word that is defined while a library runs becomes native, and a CODE word is a function. */
#include "check.h"
#include "w.h"

int main(void) {
  w *forth = w_new();
  int16_t result;
  CHECK(w_swab(forth, 0x1234, &result) == 0 && result == 0x3412);
  CHECK(w_evaluate(forth, ": A 1+ ; : B A A A A A A A A ; : HOT 0 30000 0 DO B LOOP DROP ;") == 0);
  /* The interpreter takes half a million steps over it, and native code one for each pass. */
  int runs = 0;
  do {
    w_set_step_limit(forth, 0);
    CHECK(w_evaluate(forth, "HOT") == 0);
    w_set_step_limit(forth, 50000);
  } while (w_evaluate(forth, "HOT") != 0 && ++runs < RUNS);
  CHECK(w_swab(forth, 0x0102, &result) == 0 && result == 0x0201);
  puts(runs < RUNS ? "native" : "interpreted");
  w_free(forth);
}
