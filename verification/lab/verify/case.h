/* A case as its folder describes it. The keys of case.yaml are in docs/cases.md. */
#ifndef GS_VERIFY_CASE_H
#define GS_VERIFY_CASE_H

#include "toolkit/table/table.h"
#include "toolkit/yaml/document.h"

enum {
    GS_CASE_FORMAT = 1,
    GS_CASE_MAX_CHECKS = 16,
    GS_CASE_MAX_PLOTS = 8,
    GS_CASE_MAX_VARIED = 16,
    GS_CHECK_MAX_TERMS = 6
};

typedef enum { GS_VERIFICATION, GS_VALIDATION } gs_case_purpose;
typedef enum { GS_CASE_ELEMENT, GS_CASE_WATER, GS_CASE_SOLVER } gs_case_kind;

/* A computed quantity, and what the table expects of it. */
typedef struct {
    const char *quantity;
    double weight;    /* of its square in the check's norm */
    double *expected; /* [rows of the table]; NaN where the check leaves a row out */
} gs_check_term;

typedef struct {
    const char *name;
    gs_node *node; /* for messages */
    gs_check_term terms[GS_CHECK_MAX_TERMS];
    int term_count;
    bool relative;    /* the error is divided by the expected value, or by `floor` if larger */
    double floor;     /* SI */
    bool mean;        /* judge the mean over the rows, not the worst row */
    double tolerance; /* NaN: the difference is shown and not judged */
    double *sizes;    /* [rows]; if not NULL, judge the error's order of convergence in these */
    double least_order;
} gs_check;

typedef struct {
    gs_label name; /* of a quantity or of a column */
    gs_label label;
    double scale;
    bool log;
} gs_case_axis;

typedef struct {
    gs_node *node;
    gs_case_axis x, y;
    bool of_points; /* the solver's points at the end of a run */
    const char *caption;
} gs_case_plot;

/* A key of the input that takes its value from a column. */
typedef struct {
    const char *key;
    const gs_column *column;
    gs_node *words; /* what a cell stands for, or NULL */
} gs_varied_key;

typedef struct {
    gs_label name;
    gs_document *document; /* owns every string and node here */
    const char *title, *source, *set;
    gs_case_purpose purpose;
    gs_case_kind kind;
    gs_filename input;
    gs_table table;
    gs_node *forms;        /* name: list of assignments; NULL if the case has one form */
    gs_node *unjudged;     /* list of the forms whose errors are only shown, or NULL */
    gs_node *measures;     /* solver cases only */
    double wave_amplitude; /* of the standing wave that a solver case starts with, or 0 [m/s] */
    gs_varied_key varied[GS_CASE_MAX_VARIED];
    size_t varied_count;
    const char *match;    /* the quantity that places a row within its run, or NULL */
    double *match_values; /* [rows] */
    const char *warning;  /* text that a warning of each run must hold, or NULL */
    gs_check checks[GS_CASE_MAX_CHECKS];
    size_t check_count;
    gs_case_plot plots[GS_CASE_MAX_PLOTS];
    size_t plot_count;
} gs_case;

/* Free the case whatever the status. */
gs_status gs_case_load(const char *folder, gs_case *self, gs_error *error);
void gs_case_free(gs_case *self);

/* The column with this name, or NULL. */
const gs_column *gs_case_column(const gs_case *self, const char *name);

/* A column in SI, which the caller frees. NULL after an error, which is recorded at `node`. */
double *gs_case_values(const gs_case *self, gs_node *node, const char *name);

/* Consecutive rows that agree in every varied column share a run. The row after that of `first`. */
size_t gs_case_run_end(const gs_case *self, size_t first);

/* "key=value" for one varied key at one row. */
void gs_case_assignment(const gs_varied_key *varied, size_t row, gs_buffer *assignment);

#endif
