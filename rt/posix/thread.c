// Finds the stack of a thread that the runtime did not start: C's main thread, or one that calls a procedure back.
#include "posix/unit.h"

#include <pthread.h>

// Holds the answer for each thread. `run` loads the runtime without thread-local storage.
static pthread_key_t known_bottom;
static bool has_key;

static void create_key(void) {
    has_key = pthread_key_create(&known_bottom, NULL) == 0;
}

const char *algol_thread_stack_bottom(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, create_key);
    void *bottom = has_key ? pthread_getspecific(known_bottom) : NULL;
    pthread_attr_t attributes;
    if (bottom || pthread_getattr_np(pthread_self(), &attributes) != 0)
        return bottom;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &bottom, &size);
    pthread_attr_destroy(&attributes);
    if (has_key)
        pthread_setspecific(known_bottom, bottom);
    return bottom;
}
