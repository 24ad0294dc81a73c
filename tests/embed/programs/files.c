/* A library reaches the files that its host names, and no others. */
#include <assert.h>
#include <string.h>

#include "files.h"

static const char *only_the_log(void *context, const char *name, int changes) {
    return changes && strcmp(name, "log") == 0 ? context : NULL;
}

int main(void) {
    files *forth = files_new();
    int16_t ior;
    assert(files_write_log(forth, &ior) == FILES_OK && ior != 0);
    assert(files_set_files(forth, only_the_log, "real") == FILES_OK);
    assert(files_write_other(forth, &ior) == FILES_OK && ior != 0);
    assert(files_write_log(forth, &ior) == FILES_OK && ior == 0);
    files_free(forth);
}
