#include "twin.h"
#include "tally.h"
enum { SIDE = 20, PLACES = SIDE * SIDE, FAR = 32767 };
typedef struct Place { struct Road *roads; struct Place *from; int cost, slot; } Place;
typedef struct Road { struct Road *next; Place *to; int miles; } Road;
static Place places[PLACES], *heap[PLACES + 1];
static Road roads[1700];
static int road_count, open_count;
static void one_way(Place *from, Place *to, int miles) {
  roads[road_count] = (Road){from->roads, to, miles};
  from->roads = &roads[road_count++];
}
static void connect(int i, int j, int miles) { one_way(places + j, places + i, miles); one_way(places + i, places + j, miles); }
static void street(int i, int j) { if (choose(10)) connect(i, j, choose(30) + 5); }
static void survey(void) {
  road_count = 0;
  for (int i = 0; i < PLACES; i++) places[i].roads = NULL;
  for (int i = 0; i < PLACES; i++) { if (i % SIDE) street(i, i - 1); if (i >= SIDE) street(i, i - SIDE); }
  for (int n = 0; n < 20; n++) { int i = choose(PLACES), j = choose(PLACES); connect(i, j, choose(100) + 40); }
}
static void seat(Place *p, int slot) { heap[slot] = p; p->slot = slot; }
static void offer(Place *p) {
  int slot = p->slot ? p->slot : ++open_count;
  for (; slot > 1 && p->cost < heap[slot / 2]->cost; slot /= 2) seat(heap[slot / 2], slot);
  seat(p, slot);
}
static Place *nearest(void) {
  if (!open_count) return NULL;
  Place *first = heap[1], *last = heap[open_count--];
  int slot = 1;
  for (int child; (child = slot * 2) <= open_count; slot = child) {
    if (child < open_count && heap[child + 1]->cost < heap[child]->cost) child++;
    if (heap[child]->cost >= last->cost) break;
    seat(heap[child], slot);
  }
  seat(last, slot);
  first->slot = 0;
  return first;
}
static int route(Place *start, Place *goal) {
  open_count = 0;
  for (Place *p = places; p < places + PLACES; p++) { p->cost = FAR; p->from = NULL; p->slot = 0; }
  start->cost = 0; offer(start);
  for (Place *p; (p = nearest());) {
    if (p == goal) return 1;
    for (Road *r = p->roads; r; r = r->next)
      if (p->cost + r->miles < r->to->cost) { r->to->cost = p->cost + r->miles; r->to->from = p; offer(r->to); }
  }
  return 0;
}
static void trip(void) {
  Place *start = places + choose(PLACES), *goal = places + choose(PLACES);
  int legs = 0;
  if (route(start, goal)) { tally(goal->cost); for (Place *p = goal->from; p; p = p->from) legs++; }
  tally(legs);
}
int main(void) {
  seed = 1;
  for (int n = 0; n < 100; n++) { survey(); for (int i = 0; i < 100; i++) trip(); }
  REPORT(sum);
}
