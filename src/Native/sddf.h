/* The C interface of sddf. docs/library.md has an example. */
#ifndef SDDF_H
#define SDDF_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A later library keeps every function and layout here, and may add to the end of sddf_result. */
#define SDDF_INTERFACE 2

/* All text is UTF-8, and ends at a zero byte. The library cannot be unloaded, and does not survive a fork: a child
 * process that needs it must open a copy of its file. */

enum sddf_type { SDDF_REAL, SDDF_WHOLE, SDDF_FLAG, SDDF_TEXT };

/* Added to the type of a request's column, this says that its levels list its values from first to last, as those of
 * an ordered category do. A column of numbers then has levels too. Since interface 2. */
#define SDDF_ORDERED 256

typedef struct {
    const char *name;
    const double *values;      /* One a row; NaN is missing. A flag is 0 or 1. Text is an index into levels. */
    const char *const *levels;
    int32_t level_count;
    int32_t type;              /* An sddf_type. */
} sddf_column;

typedef struct {
    const char *name;
    const sddf_column *columns;
    int32_t column_count;
    int32_t row_count;
} sddf_table;

typedef struct {
    const char *name;
    const uint8_t *bytes;
    int64_t size;
} sddf_file;

/* Is called on the caller's own thread, ten times a second, with the share of the work that is done. A fit's share is
 * an estimate, and starts again with each period. Return other than 0 to cancel. It must not jump out or throw. */
typedef int32_t (*sddf_progress)(double share, void *state);

/* The caller owns all of this, and keeps it until sddf_run returns. What a command does not need may be zero. */
typedef struct {
    /* fit, predict, merge, study, directions, productivity or simulate; model, to check one; or sample, for data. */
    const char *command;
    const char *options;       /* A JSON object with the keys of a job file. */
    const sddf_table *data;
    const sddf_file *model;    /* A model.json. */
    sddf_progress progress;
    void *state;               /* For progress. */
    int32_t threads;           /* 0 is all cores. */
    int32_t with_report;       /* Other than 0 adds report.html, charts/, tables.tex and tables.xlsx to the files. */
} sddf_request;

/* Only the first two come with tables and files. */
enum sddf_status { SDDF_DONE, SDDF_NOT_CONVERGED, SDDF_BAD_INPUT, SDDF_CANCELLED, SDDF_FAILED };

/* The caller owns a result, and gives it back whole to sddf_free. */
typedef struct {
    const char *message;       /* Why the status is not SDDF_DONE. */
    const char *text;          /* What the command prints. */
    const char *const *warnings;
    const sddf_table *tables;  /* The command's CSV files, by their names without .csv. */
    const sddf_file *files;    /* Its other files. */
    int32_t warning_count;
    int32_t table_count;
    int32_t file_count;
    int32_t status;            /* An sddf_status. */
} sddf_result;

/* The library's SDDF_INTERFACE. Any that is not below the caller's will do. */
int32_t sddf_interface(void);

/* The library is built once for each width of vectors. This names the file of the fastest build that this processor
 * can run, which lies beside the plain one. Ask the plain one, since it runs anywhere. The text is not to be freed. */
const char *sddf_best_library(void);

/* Blocks until the work ends. Any number of threads may call it at once. NULL only if memory has run out. */
sddf_result *sddf_run(const sddf_request *request);

/* Writes a result's files into a folder, all or none, as the command does: a file there is replaced only if sddf wrote
 * it and it is unchanged, unless overwrite is other than 0. What was last written there as the same kind, such as
 * "report", and is not written again, is removed. The result has only a status and a message. Since interface 2. */
sddf_result *sddf_write(const char *folder, const char *kind, const sddf_file *files, int32_t count, int32_t overwrite);

/* NULL is ignored. */
void sddf_free(sddf_result *result);

#ifdef __cplusplus
}
#endif

#endif
