#include "twin.h"
#include "tally.h"
enum { WIDE = 256, TALL = 192 };
typedef struct { int x, y; } Point;
static u8 screen[TALL][WIDE / 8];
static enum { INK, RUBBER, INVERSE } pen;
static Point corners[9];
static int corner_count;
static inline void dab(u8 *byte, int mask) {
  switch (pen) {
  case INK: *byte |= mask; break;
  case RUBBER: *byte &= ~mask; break;
  case INVERSE: *byte ^= mask; break;
  }
}
static inline void plot(unsigned x, unsigned y) { if (x < WIDE && y < TALL) dab(&screen[y][x / 8], 128 >> x % 8); }
static void draw(Point to, Point at) {
  int dx = abs(to.x - at.x), dy = abs(to.y - at.y), sx = to.x < at.x ? -1 : 1, sy = to.y < at.y ? -1 : 1, slip = dx - dy;
  for (int n = dx > dy ? dx : dy; n >= 0; n--) {
    plot(at.x, at.y);
    int twice = slip * 2;
    if (twice > -dy) { slip -= dy; at.x += sx; }
    if (twice < dx) { slip += dx; at.y += sy; }
  }
}
static void quarters(Point c, int dx, int dy) {
  plot(c.x + dx, c.y + dy); plot(c.x - dy, c.y + dx); plot(c.x - dx, c.y - dy); plot(c.x + dy, c.y - dx);
}
static void circle(Point c, int x) {
  for (int y = 0, slip = 1 - x; x >= y;) {
    quarters(c, x, y); quarters(c, y, x);
    y++;
    if (slip < 0) slip += 2 * y + 1; else { x--; slip += 2 * (y - x) + 1; }
  }
}
static void span(u8 *row, unsigned x, unsigned end) {
  while (x < end)
    if (x % 8 == 0 && end - x > 7) { dab(row + x / 8, 255); x += 8; } else { dab(row + x / 8, 128 >> x % 8); x++; }
}
static void polygon(void) {
  int top = TALL, bottom = 0;
  for (int i = 0; i < corner_count; i++) {
    if (corners[i].y < top) top = corners[i].y;
    if (corners[i].y > bottom) bottom = corners[i].y;
  }
  for (int y = top; y <= bottom; y++) {
    int crossings[9], count = 0;
    for (int i = 0; i < corner_count; i++) {
      Point a = corners[i], b = corners[i + 1];
      if ((y < a.y) == (y < b.y)) continue;
      int x = a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y), j = count++;
      for (; j && x < crossings[j - 1]; j--) crossings[j] = crossings[j - 1];
      crossings[j] = x;
    }
    for (int i = 0; i < count; i += 2) span(screen[y], crossings[i], crossings[i + 1] + 1);
  }
}
static Point point(void) { int x = choose(WIDE); return (Point){x, choose(TALL)}; }
static void picture(void) {
  memset(screen, 0, sizeof screen);
  for (int n = 0; n < 10; n++) {
    pen = choose(3); corner_count = choose(6) + 3;
    for (int i = 0; i < corner_count; i++) corners[i] = point();
    corners[corner_count] = corners[0];
    polygon();
    pen = choose(3);
    for (int i = 0; i < corner_count; i++) draw(corners[i], corners[i + 1]);
    Point centre = point();
    circle(centre, choose(60));
  }
}
int main(void) {
  seed = 1;
  for (int n = 0; n < 700; n++) {
    picture();
    for (int y = 0; y < TALL; y++) for (int x = 0; x < WIDE / 8; x++) tally(screen[y][x]);
  }
  REPORT(sum);
}
