/* R's values to the library's, and back. R itself opens the library, and passes its functions' addresses. */
#define R_NO_REMAP
#include <R.h>
#include <R_ext/Rdynload.h>
#include <Rinternals.h>
#include <inttypes.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include "sddf.h"

typedef struct {
    SEXP progress;
    SEXP continuation;
    double share;
    int has_jumped;
    jmp_buf back;
} watcher;

typedef struct {
    sddf_result *result;
    void (*release)(sddf_result *);
} held_result;

static SEXP item(SEXP list, const char *name) {
    SEXP names = Rf_getAttrib(list, R_NamesSymbol);
    for (int at = 0; at < Rf_length(list); at++) {
        if (strcmp(CHAR(STRING_ELT(names, at)), name) == 0)
            return VECTOR_ELT(list, at);
    }
    return R_NilValue;
}

static void (*function_at(SEXP address))(void) {
    return (void (*)(void))R_ExternalPtrAddrFn(address);
}

static const char *text_of(SEXP texts, int at) {
    return Rf_translateCharUTF8(STRING_ELT(texts, at));
}

/* R frees the memory of R_alloc when the call returns. */
static sddf_column column_of(SEXP column) {
    SEXP levels = item(column, "levels");
    const char **texts = (const char **)R_alloc(Rf_length(levels), sizeof(char *));
    for (int at = 0; at < Rf_length(levels); at++)
        texts[at] = text_of(levels, at);
    return (sddf_column){
        .name = text_of(item(column, "name"), 0),
        .values = REAL(item(column, "values")),
        .levels = texts,
        .level_count = Rf_length(levels),
        .type = Rf_asInteger(item(column, "type")),
    };
}

static sddf_table table_of(SEXP columns, int rows) {
    sddf_column *found = (sddf_column *)R_alloc(Rf_length(columns), sizeof(sddf_column));
    for (int at = 0; at < Rf_length(columns); at++)
        found[at] = column_of(VECTOR_ELT(columns, at));
    return (sddf_table){.name = "data", .columns = found, .column_count = Rf_length(columns), .row_count = rows};
}

static SEXP texts_in_r(const char *const *texts, int count) {
    SEXP found = PROTECT(Rf_allocVector(STRSXP, count));
    for (int at = 0; at < count; at++)
        SET_STRING_ELT(found, at, Rf_mkCharCE(texts[at], CE_UTF8));
    UNPROTECT(1);
    return found;
}

static SEXP column_in_r(const sddf_column *column, int rows) {
    SEXP found = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"name", "values", "levels", "type", ""}));
    SET_VECTOR_ELT(found, 0, texts_in_r(&column->name, 1));
    double *values = REAL(SET_VECTOR_ELT(found, 1, Rf_allocVector(REALSXP, rows)));
    for (int row = 0; row < rows; row++)
        values[row] = ISNAN(column->values[row]) ? NA_REAL : column->values[row];
    SET_VECTOR_ELT(found, 2, texts_in_r(column->levels, column->level_count));
    SET_VECTOR_ELT(found, 3, Rf_ScalarInteger(column->type));
    UNPROTECT(1);
    return found;
}

static SEXP table_in_r(const sddf_table *table) {
    SEXP found = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"name", "columns", ""}));
    SET_VECTOR_ELT(found, 0, texts_in_r(&table->name, 1));
    SEXP columns = SET_VECTOR_ELT(found, 1, Rf_allocVector(VECSXP, table->column_count));
    for (int at = 0; at < table->column_count; at++)
        SET_VECTOR_ELT(columns, at, column_in_r(&table->columns[at], table->row_count));
    UNPROTECT(1);
    return found;
}

static SEXP file_in_r(const sddf_file *file) {
    SEXP found = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"name", "bytes", ""}));
    SET_VECTOR_ELT(found, 0, texts_in_r(&file->name, 1));
    SEXP bytes = SET_VECTOR_ELT(found, 1, Rf_allocVector(RAWSXP, file->size));
    if (file->size > 0)
        memcpy(RAW(bytes), file->bytes, file->size);
    UNPROTECT(1);
    return found;
}

static SEXP result_in_r(void *held) {
    const sddf_result *result = ((held_result *)held)->result;
    const char *names[] = {"status", "message", "text", "warnings", "tables", "files", ""};
    SEXP found = PROTECT(Rf_mkNamed(VECSXP, names));
    SET_VECTOR_ELT(found, 0, Rf_ScalarInteger(result->status));
    SET_VECTOR_ELT(found, 1, texts_in_r(&result->message, 1));
    SET_VECTOR_ELT(found, 2, texts_in_r(&result->text, 1));
    SET_VECTOR_ELT(found, 3, texts_in_r(result->warnings, result->warning_count));
    SEXP tables = SET_VECTOR_ELT(found, 4, Rf_allocVector(VECSXP, result->table_count));
    for (int at = 0; at < result->table_count; at++)
        SET_VECTOR_ELT(tables, at, table_in_r(&result->tables[at]));
    SEXP files = SET_VECTOR_ELT(found, 5, Rf_allocVector(VECSXP, result->file_count));
    for (int at = 0; at < result->file_count; at++)
        SET_VECTOR_ELT(files, at, file_in_r(&result->files[at]));
    UNPROTECT(1);
    return found;
}

static void release(void *data) {
    held_result *held = data;
    held->release(held->result);
}

static SEXP enter_r(void *data) {
    watcher *watch = data;
    R_CheckUserInterrupt();
    if (watch->progress != R_NilValue) {
        SEXP share = PROTECT(Rf_ScalarReal(watch->share));
        SEXP call = PROTECT(Rf_lang2(watch->progress, share));
        Rf_eval(call, R_GlobalEnv);
        UNPROTECT(2);
    }
    return R_NilValue;
}

static void leave_r(void *data, Rboolean is_jumping) {
    if (is_jumping)
        longjmp(((watcher *)data)->back, 1);
}

/* An interrupt or an error would jump through the library. It is held until the library has stopped. */
static int32_t on_progress(double share, void *state) {
    watcher *watch = state;
    watch->share = share;
    if (setjmp(watch->back))
        watch->has_jumped = 1;
    else
        R_UnwindProtect(enter_r, watch, leave_r, watch, watch->continuation);
    return watch->has_jumped;
}

static SEXP run(SEXP run_at, SEXP free_at, SEXP call) {
    SEXP columns = item(call, "columns");
    SEXP model = item(call, "model");
    sddf_table data = table_of(columns, Rf_asInteger(item(call, "rows")));
    sddf_file file = {.name = text_of(item(call, "model_name"), 0), .bytes = RAW(model), .size = Rf_xlength(model)};
    watcher watch = {.progress = item(call, "progress"), .continuation = PROTECT(R_MakeUnwindCont())};
    sddf_request request = {
        .command = text_of(item(call, "command"), 0),
        .options = text_of(item(call, "options"), 0),
        .data = columns == R_NilValue ? NULL : &data,
        .model = &file,
        .progress = on_progress,
        .state = &watch,
        .threads = Rf_asInteger(item(call, "threads")),
        .with_report = Rf_asLogical(item(call, "with_report")),
    };

    held_result held = {
        .result = ((sddf_result *(*)(const sddf_request *))function_at(run_at))(&request),
        .release = (void (*)(sddf_result *))function_at(free_at),
    };
    if (watch.has_jumped) {
        release(&held);
        R_ContinueUnwind(watch.continuation);
    }
    UNPROTECT(1);
    if (held.result == NULL)
        Rf_error("sddf ran out of memory.");
    return R_ExecWithCleanup(result_in_r, &held, release, &held);
}

static SEXP write_files(SEXP write_at, SEXP free_at, SEXP folder, SEXP kind, SEXP contents, SEXP overwrite) {
    typedef sddf_result *(*writer)(const char *, const char *, const sddf_file *, int32_t, int32_t);
    SEXP names = Rf_getAttrib(contents, R_NamesSymbol);
    int count = Rf_length(contents);
    sddf_file *files = (sddf_file *)R_alloc(count, sizeof(sddf_file));
    for (int at = 0; at < count; at++) {
        SEXP content = VECTOR_ELT(contents, at);
        files[at] = (sddf_file){.name = text_of(names, at), .bytes = RAW(content), .size = Rf_xlength(content)};
    }

    writer write = (writer)function_at(write_at);
    held_result held = {
        .result = write(text_of(folder, 0), text_of(kind, 0), files, count, Rf_asLogical(overwrite)),
        .release = (void (*)(sddf_result *))function_at(free_at),
    };
    if (held.result == NULL)
        Rf_error("sddf ran out of memory.");
    return R_ExecWithCleanup(result_in_r, &held, release, &held);
}

/* An integer64 keeps its integers in the bits of reals, and takes the least of them for NA. */
static SEXP integer64_as_text(SEXP values) {
    SEXP texts = PROTECT(Rf_allocVector(STRSXP, Rf_xlength(values)));
    for (R_xlen_t at = 0; at < Rf_xlength(values); at++) {
        int64_t whole;
        char digits[sizeof "-9223372036854775807"];
        memcpy(&whole, REAL(values) + at, sizeof whole);
        snprintf(digits, sizeof digits, "%" PRId64, whole);
        SET_STRING_ELT(texts, at, whole == INT64_MIN ? NA_STRING : Rf_mkChar(digits));
    }
    UNPROTECT(1);
    return texts;
}

static SEXP best_library(SEXP interface_at, SEXP best_at) {
    if (((int32_t (*)(void))function_at(interface_at))() < SDDF_INTERFACE)
        Rf_error("The library is older than this package. Install sddf again.");
    return Rf_mkString(((const char *(*)(void))function_at(best_at))());
}

void R_init_sddf(DllInfo *package) {
    static const R_CallMethodDef calls[] = {
        {"run", (DL_FUNC)&run, 3},
        {"write", (DL_FUNC)&write_files, 6},
        {"integer64_as_text", (DL_FUNC)&integer64_as_text, 1},
        {"best_library", (DL_FUNC)&best_library, 2},
        {NULL, NULL, 0},
    };
    R_registerRoutines(package, NULL, calls, NULL, NULL);
    R_useDynamicSymbols(package, FALSE);
}
