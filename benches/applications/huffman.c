#include "twin.h"
#include "tally.h"
enum { TEXT = 4000, LEAVES = 128 };
static const char alphabet[] = " etaoinshrdlcumwfgypbvk,.TAISxjqz0123456789";
static u8 plain[TEXT], packed[TEXT], unpacked[TEXT];
static struct { int weight, left, right; } nodes[256];
static struct { unsigned bits; int length; } codes[LEAVES];
static int node_count;
static int lightest(int *weight) {
  int best = -1;
  *weight = 32767;
  for (int i = 0; i < node_count; i++)
    if (nodes[i].weight && nodes[i].weight < *weight) { best = i; *weight = nodes[i].weight; }
  if (best >= 0) nodes[best].weight = 0;
  return best;
}
static int plant(void) {
  memset(nodes, 0, sizeof nodes);
  for (int i = 0; i < TEXT; i++) nodes[plain[i]].weight++;
  for (node_count = LEAVES;; node_count++) {
    int a, b, left = lightest(&a), right = lightest(&b);
    if (right < 0) return left;
    nodes[node_count].weight = a + b; nodes[node_count].left = left; nodes[node_count].right = right;
  }
}
static void label(int node, unsigned bits, int length) {
  if (node < LEAVES) { codes[node].bits = bits; codes[node].length = length; return; }
  label(nodes[node].left, bits, length + 1);
  label(nodes[node].right, bits | 1u << length, length + 1);
}
static int encode(void) {
  unsigned at = 0;
  memset(packed, 0, TEXT);
  for (int i = 0; i < TEXT; i++) {
    unsigned bits = codes[plain[i]].bits;
    for (int n = codes[plain[i]].length; n; n--, bits >>= 1, at++) if (bits & 1) packed[at / 8] |= 1 << at % 8;
  }
  return at / 8 + 1;
}
static void decode(int root) {
  unsigned at = 0;
  for (int i = 0; i < TEXT; i++) {
    int node = root;
    do { node = packed[at / 8] >> at % 8 & 1 ? nodes[node].right : nodes[node].left; at++; } while (node >= LEAVES);
    unpacked[i] = node;
  }
}
int main(void) {
  seed = 1;
  for (int n = 0; n < 500; n++) {
    for (int i = 0; i < TEXT; i++) plain[i] = alphabet[choose(choose(sizeof alphabet - 1) + 1)];
    int root = plant();
    label(root, 0, 0);
    int bytes = encode();
    tally(bytes);
    for (int i = 0; i < bytes; i++) tally(packed[i]);
    decode(root);
    if (memcmp(plain, unpacked, TEXT)) { fputs("the text has changed\n", stderr); return 1; }
  }
  REPORT(sum);
}
