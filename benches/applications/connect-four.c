#include "twin.h"
#include "tally.h"
enum { ACROSS = 8, VICTORY = 1000, HORIZON = 6 };
static const u8 preferred[] = {3, 2, 4, 1, 5, 0, 6};
static const u8 worth[7][6] = {
  {3, 4, 5, 5, 4, 3}, {4, 6, 8, 8, 6, 4}, {5, 8, 11, 11, 8, 5}, {7, 10, 13, 13, 10, 7},
  {5, 8, 11, 11, 8, 5}, {4, 6, 8, 8, 6, 4}, {3, 4, 5, 5, 4, 3},
};
static u8 square[80], height[7];
static int player, plies, nodes, balance;
static int landing(int column) { return (column + 1) * ACROSS + height[column] + 1; }
static void play(int column) {
  balance = -(balance + worth[column][height[column]]);
  square[landing(column)] = player; height[column]++; plies++; player = 3 - player;
}
static void retract(int column) {
  height[column]--; square[landing(column)] = 0; plies--; player = 3 - player;
  balance = -(balance + worth[column][height[column]]);
}
static int ray(int at, int step) { int n = 0; while (square[at += step] == player) n++; return n; }
static int line(int at, int step) { return ray(at, step) + ray(at, -step) > 2; }
static int killer(void) {
  for (int column = 0; column < 7; column++) {
    int at = landing(column);
    if (height[column] < 6 && (line(at, 1) || line(at, ACROSS) || line(at, ACROSS - 1) || line(at, ACROSS + 1))) return column;
  }
  return -1;
}
static int negamax(int alpha, int beta, int ahead) {
  nodes++;
  if (plies == 42) return 0;
  if (!ahead) return balance;
  if (killer() >= 0) return VICTORY - plies;
  for (int i = 0; i < 7; i++) {
    int column = preferred[i];
    if (height[column] == 6) continue;
    play(column);
    int score = -negamax(-beta, -alpha, ahead - 1);
    retract(column);
    if (score > alpha) alpha = score;
    if (alpha >= beta) break;
  }
  return alpha;
}
static int think(void) {
  int alpha = -2000, best = 0;
  for (int i = 0; i < 7; i++) {
    int column = preferred[i];
    if (height[column] == 6) continue;
    play(column);
    int score = -negamax(-2000, -alpha, HORIZON - 1);
    retract(column);
    if (score > alpha) { alpha = score; best = column; }
  }
  tally(alpha);
  return best;
}
static void game(void) {
  memset(square, 0, sizeof square); memset(height, 0, sizeof height);
  player = 1; plies = balance = 0;
  for (int i = 0; i < 4; i++) play(choose(7));
  while (plies < 42) {
    int column = killer();
    if (column >= 0) { tally(column); return; }
    nodes = 0; play(think()); tally(nodes);
  }
}
int main(void) {
  seed = 1;
  for (int n = 0; n < 100; n++) game();
  REPORT(sum);
}
