#include "twin.h"
enum { SIZE = 2000 };
struct node { i16 key; struct node *left, *right; } pool[SIZE], *spare, *tree;
u16 seed = 1;
static void insert(i16 key) {
  struct node **link = &tree;
  while (*link) link = key < (*link)->key ? &(*link)->left : &(*link)->right;
  *spare = (struct node){key, NULL, NULL};
  *link = spare++;
}
static int height(const struct node *node) {
  if (!node) return 0;
  int left = height(node->left), right = height(node->right);
  return (left > right ? left : right) + 1;
}
static u16 digest(u16 hash, const struct node *node) {
  return node ? digest(digest(hash, node->left) * 31 + node->key, node->right) : hash;
}
int main(void) {
  u16 hash = 0;
  for (int n = 0; n < 800; n++) {
    tree = NULL, spare = pool;
    for (int i = 0; i < SIZE; i++) insert(seed = (seed * 25173 + 13849) & 32767);
    hash = digest(hash + height(tree), tree);
    BARRIER;
  }
  REPORT(hash);
}
