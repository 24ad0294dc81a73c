/* The random numbers and the checksum that each application defines as RANDOM, CHOOSE and TALLY. */
static u16 seed, sum;
static inline unsigned rnd(void) { return seed = seed * 31421u + 6927; }
static inline int choose(int n) { return n * rnd() >> 16; }
static inline void tally(int n) { sum = sum * 31 + n; }
