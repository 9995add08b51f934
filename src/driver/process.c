// Runs other programs.
#include "driver/driver.h"

#include <errno.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

int process_run(Compilation *c, const StringList *words) {
    char **argv = NEW_ARRAY(&c->arena, char *, words->count + 1);
    VEC_EACH(word, words) {
        argv[word_index] = (char *)word;
        if (c->options.verbose)
            fprintf(stderr, "%s%s%s", word_index == 0 ? "algolc: running " : " ", word,
                    word_index + 1 == words->count ? "\n" : "");
    }
    pid_t child = 0;
    errno = words->count > 0 ? posix_spawnp(&child, argv[0], NULL, NULL, argv, environ) : EINVAL;
    if (errno != 0)
        return -1;
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return -1;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
