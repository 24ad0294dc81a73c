#include "twin.h"
#include "tally.h"
typedef struct Object Object;
typedef struct {
  void (*init)(Object *), (*step)(Object *);
  int (*area)(Object *), (*covers)(Object *, int, int);
  void (*grow)(Object *);
} Class;
struct Object {
  const Class *class;
  union {
    struct { int x, y, dx, dy; union { struct { int wide, tall; }; struct { int radius, percent; }; }; };
    struct { Object *front, *behind; };
  };
};
enum { ACTORS = 80 };
static Object heap[400], *top, *cast[ACTORS], *anything(void);
static void place(Object *o) { o->x = choose(400); o->y = choose(400); o->dx = choose(9) - 4; o->dy = choose(9) - 4; }
static void drift(int *at, int *speed) { *at += *speed; if (*at < 0 || *at > 399) *speed = -*speed; }
static void travel(Object *o) { drift(&o->x, &o->dx); drift(&o->y, &o->dy); }
static void widen(int *n) { *n = *n % 40 + 1; }
static void box_init(Object *o) { place(o); o->wide = choose(40) + 1; o->tall = choose(40) + 1; }
static int box_area(Object *o) { return o->wide * o->tall * 4; }
static int in_box(Object *o, int x, int y) { return abs(x - o->x) < o->wide && abs(y - o->y) < o->tall; }
static void box_grow(Object *o) { widen(&o->wide); widen(&o->tall); }
static int circle(int r) { return r * r * 355 / 113; }
static int inside(int dx, int dy, int r) { return dx * dx + dy * dy < r * r; }
static void disc_init(Object *o) { place(o); o->radius = choose(40) + 1; }
static int disc_area(Object *o) { return circle(o->radius); }
static int in_disc(Object *o, int x, int y) { return inside(x - o->x, y - o->y, o->radius); }
static void disc_grow(Object *o) { widen(&o->radius); }
static int hole(Object *o) { return o->radius * o->percent / 100; }
static void ring_init(Object *o) { disc_init(o); o->percent = choose(90); }
static int ring_area(Object *o) { return disc_area(o) - circle(hole(o)); }
static int in_ring(Object *o, int x, int y) { return in_disc(o, x, y) && !inside(x - o->x, y - o->y, hole(o)); }
static void step(Object *o) { o->class->step(o); }
static int area(Object *o) { return o->class->area(o); }
static int covers(Object *o, int x, int y) { return o->class->covers(o, x, y); }
static void grow(Object *o) { o->class->grow(o); }
static void pair_init(Object *o) { o->front = anything(); o->behind = anything(); }
static void pair_step(Object *o) { step(o->front); step(o->behind); }
static int pair_area(Object *o) { int a = area(o->front), b = area(o->behind); return a > b ? a : b; }
static int in_pair(Object *o, int x, int y) { return covers(o->front, x, y) || covers(o->behind, x, y); }
static void pair_grow(Object *o) { grow(o->front); grow(o->behind); }
static const Class box = {box_init, travel, box_area, in_box, box_grow},
                   disc = {disc_init, travel, disc_area, in_disc, disc_grow},
                   ring = {ring_init, travel, ring_area, in_ring, disc_grow},
                   pair = {pair_init, pair_step, pair_area, in_pair, pair_grow},
                   *const kinds[] = {&box, &box, &disc, &ring, &pair};
static Object *anything(void) { Object *o = top++; o->class = kinds[choose(5)]; o->class->init(o); return o; }
static void frame(void) {
  for (int i = 0; i < ACTORS; i++) { step(cast[i]); tally(area(cast[i])); }
  int x = choose(400), y = choose(400);
  for (int i = 0; i < ACTORS; i++) if (covers(cast[i], x, y)) { grow(cast[i]); tally(i); }
}
int main(void) {
  seed = 1;
  for (int n = 0; n < 200; n++) {
    top = heap;
    for (int i = 0; i < ACTORS; i++) cast[i] = anything();
    for (int i = 0; i < 300; i++) frame();
  }
  REPORT(sum);
}
