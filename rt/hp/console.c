// The computer's front panel: the RUN button and the switch register.
#include "hp/hp.h"
#include "text.h"

void algol_hp_pause(void) {
    algol_flush(algol_standard_output());
    algol_put_text(algol_standard_error(), "PAUSE\n");
    if (!algol_is_terminal(algol_standard_input()))
        return;
    for (int c = 0; c != '\n' && c != ALGOL_END_OF_FILE;)
        c = algol_get_text(algol_standard_input());
}

// The setting is decimal, or octal after `@` or `0`.
AlgolInteger algol_hp_keys(void) {
    const char *setting = algol_environment("ALGOL_KEYS");
    if (!setting)
        return 0;
    int base = *setting == '@' || *setting == '0' ? 8 : 10;
    long keys = 0;
    for (const char *at = *setting == '@' ? setting + 1 : setting; *at; at++) {
        keys = keys * base + (*at - '0');
        if (*at < '0' || *at >= '0' + base || keys > UINT16_MAX)
            algol_fault(NULL, "ALGOL_KEYS is '%s', but must be from 0 to 65535, or from @0 to @177777", setting);
    }
    return (int16_t)keys;
}
