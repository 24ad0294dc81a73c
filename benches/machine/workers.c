/* Each task is a state machine, and the scheduler calls them in turn. */
#include "twin.h"
typedef struct { enum { GRABBING, TAKING, WORKING } state; short n; int round; } Worker;
static short lock, next_job, done;
static u16 sum;
static short stir(short n) { n = n * 31421 + 6927; return n ^ n >> 1; }
static void turn(Worker *w) {
  if (w->state == TAKING) next_job = w->n + 1, lock = 0, w->round = 0, w->state = WORKING;
  if (w->state == WORKING) {
    if (w->round++ < 3) {
      for (int i = 0; i < 4; i++) w->n = stir(w->n) + i;
      return;
    }
    sum = sum * 31 + w->n, done++, w->state = GRABBING;
  }
  if (!lock) lock = 1, w->n = next_job, w->state = TAKING;
}
void (*take_turn)(Worker *) = turn;
int main(void) {
  Worker workers[4] = {0};
  for (int batch = 0; batch < 2000; batch++)
    for (done = 0; done <= 999;)
      for (int i = 0; i < 4; i++) take_turn(&workers[i]);
  printf("%u \n", sum);
}
