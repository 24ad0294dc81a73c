#include "twin.h"
#include "tally.h"
enum { ACCOUNTS = 12, ENTRIES = 120, INTEREST = 11 };
static const char *const titles[] = {
  "Cash", "Bank", "Debtors", "Stock", "Plant", "Creditors", "Loans", "Capital", "Sales", "Wages", "Rent", "Interest",
};
typedef struct { u8 day, debit, credit, voucher; int amount; } Entry;
static Entry journal[ENTRIES];
static int balances[ACCOUNTS], month;
static const char *money(int cents, char text[static 20]) {
  char *p = text + 19;
  unsigned n = abs(cents);
  *p = 0; *--p = cents < 0 ? '-' : ' ';
  *--p = '0' + n % 10; *--p = '0' + n / 10 % 10; *--p = '.';
  n /= 100;
  for (int digits = 1;; digits++) {
    *--p = '0' + n % 10;
    if (!(n /= 10)) return p;
    if (digits % 3 == 0) *--p = ',';
  }
}
static void invent(int i) {
  Entry *e = &journal[i];
  e->day = i * 28 / ENTRIES + 1;
  e->debit = choose(ACCOUNTS); e->credit = (e->debit + choose(ACCOUNTS - 1) + 1) % ACCOUNTS;
  e->voucher = choose(250); e->amount = choose(5000); e->amount *= choose(100) + 1;
}
static void statement(int account) {
  char a[20], b[20];
  printf("Account %d %s\n----------------------------------------------------------\n", account + 100, titles[account]);
  for (Entry *e = journal; e < journal + ENTRIES; e++) {
    if (e->debit != account && e->credit != account) continue;
    int other = e->debit == account ? e->credit : e->debit, amount = e->debit == account ? e->amount : -e->amount;
    balances[account] += amount;
    printf("%02d/%02d/%02d%5d  %-12s%15s%15s\n", e->day, month % 12 + 1, month / 12 + 79, e->voucher,
           titles[other], money(amount, a), money(balances[account], b));
  }
}
static void close_month(void) {
  char text[20];
  int total = 0;
  for (int i = 0; i < ENTRIES; i++) invent(i);
  for (int i = 0; i < ACCOUNTS; i++) statement(i);
  for (int i = 0; i < INTEREST; i++)
    if (balances[i] < 0) { int due = -balances[i] * 7LL / 1000; balances[INTEREST] += due; balances[i] -= due; }
  for (int i = 0; i < ACCOUNTS; i++) {
    printf("%-12s%15s\n", titles[i], money(balances[i], text));
    tally(balances[i]); total += balances[i];
  }
  if (total) { fputs("the books do not balance\n", stderr); exit(1); }
}
int main(void) {
  seed = 1;
  for (int n = 0; n < 45; n++) {
    memset(balances, 0, sizeof balances);
    for (month = 0; month < 24; month++) close_month();
  }
  REPORT(sum);
}
