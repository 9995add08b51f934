// Foreign code may have called setlocale, and the C library would then read and write 1.5 as 1,5. So the calls that
// follow the locale stand between these two, which change it for the present thread alone.
#ifndef ALGOLC_RT_POSIX_C_LOCALE_H
#define ALGOLC_RT_POSIX_C_LOCALE_H

#include <locale.h>

// Returns the locale to go back to.
static inline locale_t algol_enter_c_locale(void) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : (locale_t)0;
}

static inline void algol_leave_c_locale(locale_t callers) {
    if (callers)
        freelocale(uselocale(callers));
}

#endif
