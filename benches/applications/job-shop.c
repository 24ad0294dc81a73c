#include "twin.h"
#include "tally.h"
enum { JOBS = 120, STATIONS = 6 };
typedef struct Job Job;
typedef struct { int idle; Job *front, *rear; int pace, served; } Station;
struct Job { Job *next; int due; void (*action)(Job *); Station *station; int visits, born; };
static Job jobs[JOBS], *pool, *agenda;
static Station stations[STATIONS];
static int now;
static void retire(Job *j) { j->next = pool; pool = j; }
static Job *hire(void) { Job *j = pool; if (j) pool = j->next; return j; }
static void schedule(Job *j, void (*action)(Job *), int delay) {
  Job **link = &agenda;
  j->action = action; j->due = now + delay;
  while (*link && j->due >= (*link)->due) link = &(*link)->next;
  j->next = *link; *link = j;
}
static void finish(Job *);
static void begin_work(Job *j) { schedule(j, finish, choose(j->station->pace) + 1); }
static void arrive(Job *j) {
  Station *s = j->station = &stations[choose(STATIONS)];
  if (s->idle) { s->idle--; begin_work(j); return; }
  j->next = NULL;
  if (s->front) s->rear->next = j; else s->front = j;
  s->rear = j;
}
static void ship(Job *j) { tally(now - j->born); retire(j); }
static void finish(Job *j) {
  Station *s = j->station;
  Job *waiting = s->front;
  s->served++;
  if (waiting) { s->front = waiting->next; begin_work(waiting); } else s->idle++;
  schedule(j, --j->visits ? arrive : ship, choose(4));
}
static void order(Job *clerk) {
  Job *j = hire();
  if (j) { j->born = now; j->visits = choose(5) + 1; arrive(j); }
  schedule(clerk, order, choose(7));
}
int main(void) {
  seed = 1;
  for (int shift = 0; shift < 70; shift++) {
    pool = agenda = NULL; now = 0;
    for (int i = 0; i < JOBS; i++) retire(&jobs[i]);
    for (int i = 0; i < STATIONS; i++) stations[i] = (Station){.idle = 3, .pace = i * 3 + 20};
    schedule(hire(), order, 0);
    do { Job *j = agenda; agenda = j->next; now = j->due; j->action(j); } while (now <= 20000);
    for (int i = 0; i < STATIONS; i++) tally(stations[i].served);
  }
  REPORT(sum);
}
