/* One Forth machine, in memory that the caller supplies. Instances share nothing. */
typedef struct demo {
@state
} demo;

/* No call takes more of its caller's stack than this, even when recursion runs away. */
#define DEMO_STACK_BYTES {stack_bytes}

/* Makes it as the program's load left it. This must come before any other call. */
void demo_init(demo *);

/* What the last error code means, or "". */
const char *demo_error(const demo *);

/* The instance's memory. Write only data through it: compiled code does not notice such writes. */
uint8_t *demo_memory(demo *);

/* Lets each later call take about so many steps: loop passes and calls. 0 lifts the limit. */
int demo_set_step_limit(demo *, uint64_t steps);
