// Finds the chain of calls: unwinds the stack, and looks each return address up in the compiler's table of calls.
#include "posix/posix.h"
#include "posix/unit.h"

#include <unwind.h>

AlgolProcedures *algol_loaded_units;

typedef struct {
    AlgolChain *chain;
    uintptr_t resume_after; // frames are passed over until this return address has been
} Walk;

static void add_sites(AlgolChain *chain, const AlgolSite *site) {
    for (; site; site = algol_site_field(site, site->caller)) {
        if (site->file == 0)
            continue;
        if (chain->count == ALGOL_LONGEST_CHAIN)
            chain->is_cut = true;
        else
            chain->sites[chain->count++] = site;
    }
}

// The site of the last call that is labelled between the start of a function and a return address in it.
static const AlgolSite *site_in(const AlgolCall *calls, const AlgolCall *end, uintptr_t function,
                                uintptr_t return_address) {
    const AlgolSite *site = NULL;
    uintptr_t nearest = function;
    for (const AlgolCall *call = calls; call < end; call++) {
        uintptr_t code = (uintptr_t)&call->code + (uintptr_t)(intptr_t)call->code;
        if (code >= nearest && code < return_address) {
            nearest = code;
            site = (const AlgolSite *)((const char *)&call->site + call->site);
        }
    }
    return site;
}

static const AlgolSite *site_of_call(uintptr_t function, uintptr_t return_address) {
    const AlgolSite *site =
        algol_unit ? site_in(algol_unit->calls, algol_unit->calls_end, function, return_address) : NULL;
    for (const AlgolProcedures *unit = algol_loaded_units; unit && !site; unit = unit->next)
        site = site_in(unit->calls, unit->calls_end, function, return_address);
    return site;
}

static _Unwind_Reason_Code visit_frame(struct _Unwind_Context *context, void *argument) {
    Walk *walk = argument;
    int was_interrupted = 0; // by a signal, and so is not at a call
    uintptr_t address = _Unwind_GetIPInfo(context, &was_interrupted);
    if (walk->resume_after == address)
        walk->resume_after = 0;
    else if (walk->resume_after == 0 && !was_interrupted)
        add_sites(walk->chain, site_of_call(_Unwind_GetRegionStart(context), address));
    return walk->chain->is_cut ? _URC_END_OF_STACK : _URC_NO_REASON;
}

void algol_find_chain(AlgolChain *chain, const AlgolSite *site, const void *return_address) {
    chain->count = 0;
    chain->is_cut = false;
    add_sites(chain, site);
    if (algol_unit || algol_loaded_units)
        _Unwind_Backtrace(visit_frame, &(Walk){chain, (uintptr_t)return_address});
}

__attribute__((noinline)) void algol_error(void) {
    __asm__ volatile(""); // so that the call is never dropped
}
