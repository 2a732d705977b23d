#include "eval/services.h"

#include <seax/services.h>

#include "runtime/text/string_memory.h"

static struct {
    Heap *heap;
    String *newest; // that the runtime has made and not yet handed over
    bool exited;
    int status;
} host;

bool is_service(const char *symbol) {
    return strncmp(symbol, "seax_", strlen("seax_")) == 0;
}

CFunction service_named(const char *symbol) {
#define SERVICE(name) {#name, (CFunction)(name)},
    static const struct {
        const char *symbol;
        CFunction function;
    } services[] = {
#include "services.inc"
    };
#undef SERVICE
    for (size_t i = 0; i < sizeof services / sizeof *services; i++)
        if (strcmp(services[i].symbol, symbol) == 0)
            return services[i].function;
    return NULL;
}

void services_start(Heap *heap) {
    host.heap = heap;
}

// Any but the newest may lie outside the heap.
String *string_from_runtime(SeaxWord word) {
    String *newest = host.newest;
    host.newest = NULL;
    if (newest && word == string_for_runtime(newest))
        return newest;
    return heap_string(host.heap, seax_string_of(word)->bytes, seax_string_of(word)->length);
}

bool services_have_exited(void) {
    return host.exited;
}

int services_exit_status(void) {
    return host.status;
}

// These stand in for the runtime's. They are weak, since the unit tests link all of it as well.

__attribute__((weak)) SeaxWord seax_string_memory(size_t length) {
    host.newest = heap_blank_string(host.heap, length);
    return string_for_runtime(host.newest);
}

// `whole` is an operand, and so in the heap.
__attribute__((weak)) SeaxWord seax_string_within(SeaxWord whole, SeaxString part) {
    String *parent = (String *)(whole - offsetof(String, text));
    host.newest = heap_blank_string(host.heap, 0);
    host.newest->whole = parent->whole ? parent->whole : parent;
    host.newest->text = part;
    return string_for_runtime(host.newest);
}

__attribute__((weak)) void seax_exit(int64_t status) {
    host.exited = true;
    host.status = (int)status;
}

__attribute__((weak)) int64_t seax_worker_count(void) {
    return 1;
}
