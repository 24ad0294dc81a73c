/* As in Forth, records are reached through three 1 KiB buffers over a disk held in memory. */
#include "twin.h"
#include "tally.h"
enum { RECORDS = 800, BUCKETS = 509, KEY = 8, BUFFERS = 3 };
typedef struct { char surname[KEY]; int link, visits, balance, region; char remark[16], unused[24]; } Record;
typedef struct { Record r[16]; } Block;
static Block disk[RECORDS / 16];
static struct { int number, dirty; Block data; } buffers[BUFFERS], *last = buffers;
static int victim, bucket[BUCKETS], spare;
static char wanted[KEY];
static Block *block(int n) {
  if (last->number == n) return &last->data;
  for (int i = 0; i < BUFFERS; i++) if (buffers[i].number == n) return &(last = &buffers[i])->data;
  last = &buffers[victim]; victim = (victim + 1) % BUFFERS;
  if (last->dirty) disk[last->number] = last->data;
  last->number = n; last->dirty = 0; last->data = disk[n];
  return &last->data;
}
static Record *record(int n) { return &block(n / 16)->r[n % 16]; }
static void update(void) { last->dirty = 1; }
static void release(int n) { Record *r = record(n); memset(r, 0, sizeof *r); r->link = spare; update(); spare = n; }
static int *hash(void) {
  int h = 0;
  for (int i = 0; i < KEY; i++) h = (h * 33 + wanted[i]) & 32767;
  return &bucket[h % BUCKETS];
}
static int lookup(void) {
  for (int n = *hash(); n;) { Record *r = record(n); if (!memcmp(wanted, r->surname, KEY)) return n; n = r->link; }
  return 0;
}
static void insert(void) {
  int n = spare;
  if (!n) return;
  Record *r = record(n); int *head = hash();
  spare = r->link; memcpy(r->surname, wanted, KEY); memset(r->remark, ' ', 16);
  r->region = choose(8); r->link = *head; *head = n; update();
}
static void unlink_record(int n) {
  int next = record(n)->link, *head = hash();
  if (*head == n) { *head = next; return; }
  Record *r = record(*head);
  while (r->link != n) r = record(r->link);
  r->link = next; update();
}
static void charge(Record *r, int amount) { r->balance += amount; r->visits++; update(); }
static void transact(void) {
  memset(wanted, ' ', KEY);
  for (int i = 0, n = choose(1000); i < 5; i++, n /= 7) wanted[i] = 'A' + n % 7 + i * 3;
  int kind = choose(8), n = lookup();
  Record *r = n ? record(n) : NULL;
  switch (kind) {
  case 0: case 1: case 2: if (r) charge(r, choose(5000)); else insert(); break;
  case 3: case 4: if (r) { charge(r, -choose(3000)); memcpy(r->remark, wanted, KEY); } break;
  case 5: case 6: if (r) { tally(r->balance); tally(r->visits); } break;
  default: if (r) { unlink_record(n); release(n); }
  }
}
static void audit(void) {
  int totals[8] = {0};
  for (int n = 1; n < RECORDS; n++) { Record *r = record(n); if (r->surname[0]) totals[r->region] += r->balance; }
  for (int i = 0; i < 8; i++) tally(totals[i]);
}
int main(void) {
  seed = 1;
  for (int i = 0; i < BUFFERS; i++) buffers[i].number = -1;
  for (int n = 1; n < RECORDS; n++) release(n);
  for (int day = 0; day < 1200; day++) { for (int i = 0; i < 500; i++) transact(); audit(); }
  REPORT(sum);
}
