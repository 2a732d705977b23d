#include "tools/test/search.h"

#include <errno.h>
#include <fts.h>
#include <string.h>
#include <sys/stat.h>

#include "build/source_file.h"
#include "os/console.h"
#include "support/table.h"

typedef struct {
    Arena *arena;
    Suite suite;
    Table seen; // by device and inode, since links and overlapping paths lead to a file again
} Search;

static int compare_names(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool is_new(Search *search, const struct stat *info) {
    uint64_t identity[] = {info->st_dev, info->st_ino};
    void **seen = table_slot(search->arena, &search->seen, identity, sizeof identity);
    bool fresh = !*seen;
    *seen = search;
    return fresh;
}

static void take_file(Search *search, const char *path, bool named) {
    SourceProblem problem;
    const Source *file = source_read(search->arena, path, &problem);
    if (!file)
        fail(STATUS_WRONG_CALL, "cannot read `%s`: %s", path,
             problem == SOURCE_UNREADABLE ? strerror(errno)
             : problem == SOURCE_BINARY   ? "it is not text"
                                          : "it is too large");
    Suite *suite = &search->suite;
    size_t before = suite->cases.count;
    if (cases_parse(search->arena, file, &suite->cases) || named)
        return;
    suite->cases.count = before;
    VEC_PUSH(search->arena, suite->left_out, path);
}

static void visit(Search *search, FTS *walk, FTSENT *entry) {
    const char *path = arena_string(search->arena, entry->fts_path, entry->fts_pathlen);
    bool named = entry->fts_level == FTS_ROOTLEVEL;
    bool wanted = named || path_is_program(path);
    if (!named && entry->fts_name[0] == '.') {
        fts_set(walk, entry, FTS_SKIP);
        return;
    }
    switch (entry->fts_info) {
    case FTS_F:
        if (wanted && is_new(search, entry->fts_statp))
            take_file(search, path, named);
        break;
    case FTS_DNR:
    case FTS_ERR:
    case FTS_NS:
        fail(STATUS_WRONG_CALL, "cannot read `%s`: %s", path, strerror(entry->fts_errno));
    case FTS_SLNONE:
    case FTS_DEFAULT:
        if (wanted)
            fail(STATUS_WRONG_CALL, "`%s` is neither a file nor a folder", path);
        break;
    default:
        break;
    }
}

Suite search_cases(Arena *arena, Words paths) {
    Search search = {.arena = arena};
    VEC_EACH (path, paths) {
        FTS *walk = fts_open((char *[]){(char *)*path, NULL}, FTS_LOGICAL, compare_names);
        if (!walk)
            fail(STATUS_WRONG_CALL, "cannot read `%s`: %s", *path, strerror(errno));
        for (FTSENT *entry; (entry = fts_read(walk));)
            visit(&search, walk, entry);
        fts_close(walk);
    }
    return search.suite;
}
