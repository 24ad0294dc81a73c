/* One Forth machine. Instances share nothing, and each may be used by one thread at a time. */
typedef struct demo demo;

demo *demo_new(void);
/* Hands any changed blocks to write_block first. Does nothing with NULL, or from a callback. */
void demo_free(demo *);

/* The message of the last error, or "". It lasts until the next error. */
const char *demo_error(const demo *);

/* The instance's memory. Write only data through it: compiled code does not notice such writes. */
uint8_t *demo_memory(demo *);
/* A cell of memory, in the dialect's byte order. Compiled code does notice demo_write_cell. */
int16_t demo_read_cell(const demo *, uint16_t address);
int demo_write_cell(demo *, uint16_t address, int16_t cell);

/* The data stack, for words with no fixed effect. An error empties it. */
int demo_push(demo *, int16_t cell);
int demo_pop(demo *, int16_t *cell);
size_t demo_depth(const demo *);
/* Runs Forth text, as if it were typed. */
int demo_evaluate(demo *, const char *text);

/* Lets each later call take about so many steps: loop passes and calls. 0 lifts the limit. */
int demo_set_step_limit(demo *, uint64_t steps);

/* Gives each background task that is ready one turn, and counts a tic if one is due. */
int demo_run_tasks(demo *);
/* The length of a tic, which is 10 at first. With 0, every round is a tic. */
int demo_set_tic_ms(demo *, uint32_t milliseconds);

/* The world as the program sees it. Any field may be NULL. Callbacks run on the thread that called
 * the instance. They may use its memory and read its cells; other calls give DEMO_BUSY. */
typedef struct demo_callbacks {
    void *context;

    /* Unless it says otherwise, a callback returns 0, or else fails the call with DEMO_HOST. */
    int (*output)(void *context, const char *text, size_t length);
    int (*printer)(void *context, uint8_t byte);
    /* Waits for a key and returns it. A negative number means that there will be no more. */
    int (*key)(void *context);
    /* Returns 1 if a key is waiting, 0 if none is, and a negative number to fail. */
    int (*key_ready)(void *context);
    /* A block has 1024 bytes. They come filled with what the program last wrote to it, or else
     * with the source's screen, or else with blanks. */
    int (*read_block)(void *context, uint16_t block, uint8_t *bytes);
    int (*write_block)(void *context, uint16_t block, const uint8_t *bytes);
    int (*set_q)(void *context, int level);
    /* Return the level of one of EF1 to EF4 and the byte at a port, or a negative number to fail. */
    int (*flag)(void *context, int number);
    int (*port_in)(void *context, int port);
    int (*port_out)(void *context, int port, uint8_t byte);
@imports
} demo_callbacks;

/* Copies the table, in place of any that was set before. NULL disconnects everything. */
int demo_set_callbacks(demo *, const demo_callbacks *);

/* Lets the program reach files, which it cannot at first. `locate` returns the path of the file that
 * the program calls `name`, or NULL to refuse. `changes` is 0 if the file is only to be read. The
 * path may be `name` itself, and is copied at once. */
int demo_set_files(demo *, const char *(*locate)(void *context, const char *name, int changes),
                   void *context);
