// Links through the system's C compiler, which knows where the C library and its start-up files are.
#include "base/embedded.h"
#include "driver/driver.h"

#include <errno.h>
#include <string.h>

Status link_executable(Compilation *c, Bytes object, const char *path) {
    if (c->options.target)
        return driver_fail("only objects can be made for another machine: use -c");
    const char *object_path = files_write_temporary(c, "program.o", object);
    const char *runtime_path = object_path ? files_write_temporary(c, "runtime.a", embedded_find("runtime.a")) : NULL;
    if (!runtime_path)
        return STATUS_WRONG_USE;
    // The unwinder is linked in, so that the program needs only the C library.
    const char *const before[] = {"cc", "-o", path, "-static-libgcc", "-Wl,--gc-sections", object_path};
    StringList words = {0};
    for (size_t i = 0; i < COUNT_OF(before); i++)
        VEC_PUSH(&c->arena, &words, before[i]);
    VEC_EACH(input, &c->options.link_inputs)
        VEC_PUSH(&c->arena, &words, input);
    VEC_PUSH(&c->arena, &words, runtime_path);
    VEC_PUSH(&c->arena, &words, "-lm");
    int result = process_run(c, &words);
    if (result < 0)
        return driver_fail("cannot run 'cc', which is needed for linking: %s", strerror(errno));
    if (result > 0)
        driver_fail("linking failed");
    return result == 0 ? STATUS_SUCCESS : STATUS_SOURCE_ERROR;
}
