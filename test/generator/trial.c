// Runs a random program in a child of this process, which has the compiler linked in. Starting algolc itself would take
// as long as compiling does, because of the time that LLVM's library takes to load.
#include "trial.h"

#include "driver/driver.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_OUTPUT = 4 << 20, SIGNALLED = 128 };

static void give_up(const char *what) {
    perror(what);
    exit(STATUS_WRONG_USE);
}

void trial_enter_folder(char *folder) {
    if (!mkdtemp(folder) || chdir(folder) != 0)
        give_up(folder);
}

void trial_remove_folder(const char *folder) {
    unlink("random.alg");
    unlink("output");
    unlink("messages");
    rmdir(folder);
}

static bool is_for_cpm(const char *flags) {
    return strstr(flags, "--target=cpm") != NULL;
}

// The stack is kept small, because a program that is being reduced may recur for ever.
static void become_compiler(Arena *arena, const Sample *sample, const char *flags, long milliseconds) {
    char *line = arena_format(arena, "algolc run -w random.alg %s %s %s", sample->language->flags, flags,
                              is_for_cpm(flags) ? "" : "--stack=16M");
    VEC(char *) arguments = {0};
    for (char *word = strtok(line, " "); word; word = strtok(NULL, " "))
        VEC_PUSH(arena, &arguments, word);
    VEC_PUSH(arena, &arguments, NULL);
    // The timer is the finer, but only the limit is handed on to the CP/M runner.
    long seconds = milliseconds / 1000;
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {seconds, milliseconds % 1000 * 1000}}, NULL);
    setrlimit(RLIMIT_CPU, &(struct rlimit){seconds + 1, seconds + 1});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){MOST_OUTPUT, MOST_OUTPUT});
    if (!freopen("/dev/null", "r", stdin) || !freopen("output", "w", stdout) || !freopen("messages", "w", stderr))
        give_up("output");
    exit(driver_main((int)arguments.count - 1, arguments.items));
}

// Without carriage returns, which only CP/M needs; and without indented lines, if `drops_chains`.
static const char *read_back(Arena *arena, const char *path, bool drops_chains) {
    Bytes contents = {0};
    if (!frontend_read_file(arena, path, &contents))
        give_up(path);
    Text kept = {.arena = arena};
    bool is_dropped = false;
    for (size_t i = 0; i < contents.length; i++) {
        if (i == 0 || contents.bytes[i - 1] == '\n')
            is_dropped = drops_chains && contents.bytes[i] == ' ';
        if (!is_dropped && contents.bytes[i] != '\r')
            text_add_byte(&kept, contents.bytes[i]);
    }
    return text_string(&kept);
}

Outcome trial_run(Arena *arena, const Sample *sample, const char *flags, long milliseconds) {
    FILE *source = fopen("random.alg", "w");
    if (!source || fputs(language_spell(arena, sample), source) < 0 || fclose(source) != 0)
        give_up("random.alg");
    fflush(stdout);
    pid_t child = fork();
    if (child == 0)
        become_compiler(arena, sample, flags, milliseconds);
    int status = 0;
    struct rusage used = {0};
    if (child < 0 || wait4(child, &status, 0, &used) < 0)
        give_up("fork");
    struct timeval time = {0};
    timeradd(&used.ru_utime, &used.ru_stime, &time);
    return (Outcome){.status = WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status),
                     .output = read_back(arena, "output", false),
                     .messages = read_back(arena, "messages", true),
                     .milliseconds = time.tv_sec * 1000 + time.tv_usec / 1000};
}

// The depth at which the stack runs out depends on the level.
bool trial_is_proper(const Outcome *outcome) {
    static const char *const signs_of_trouble[] = {"internal error", "bad memory", "Sanitizer", "stack"};
    for (size_t i = 0; i < COUNT_OF(signs_of_trouble); i++)
        if (strstr(outcome->messages, signs_of_trouble[i]))
            return false;
    return outcome->status == STATUS_SUCCESS || outcome->status == STATUS_RUN_TIME_ERROR;
}

bool trial_is_too_big(const Outcome *outcome) {
    return strstr(outcome->messages, "does not fit in memory") != NULL;
}

bool trial_applies(const Outcome *reference, const char *flags) {
    return !strstr(flags, "--no-checks") || reference->status == STATUS_SUCCESS;
}

// CP/M's messages are shorter, and its warnings go to the one console that it has.
bool trial_agrees(const Outcome *reference, const Outcome *outcome, const char *flags) {
    return trial_is_proper(outcome) && outcome->status == reference->status &&
           strcmp(outcome->output, reference->output) == 0 &&
           (is_for_cpm(flags) || strcmp(outcome->messages, reference->messages) == 0);
}
