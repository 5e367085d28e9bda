/* GSL's switch for its inline functions: an ensemble spends much of its time drawing costs. */
#define HAVE_INLINE

#include "model/generate.h"

#include "model/arrangement.h"
#include "model/random.h"
#include "model/spins.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { LARGEST_INTEGER = 10, TILE = 32 };

/* Nested tables: how sharply a cell's chance falls across the diagonal from full to empty. */
static const double NESTED_SHARPNESS = 9;
static const double NESTED_EDGE = 0.85;

const char *distribution_name(Distribution distribution)
{
    static const char *const NAMES[COSTS_COUNT] = {"uniform",  "exponential", "plane", "integer",
                                                   "gaussian", "root",        "square"};
    return NAMES[distribution];
}

/* Maths libraries may differ in the last bit of a logarithm; a coarser grid hides that. */
static double on_grid(double value)
{
    return rint(value * 0x1p36) * 0x1p-36;
}

static inline double draw(gsl_rng *random, Distribution law)
{
    switch (law) {
    case COSTS_EXPONENTIAL:
        return on_grid(gsl_ran_exponential(random, 1));
    case COSTS_INTEGER:
        return (double)(1 + gsl_rng_uniform_int(random, LARGEST_INTEGER));
    case COSTS_GAUSSIAN:
        return on_grid(gsl_ran_gaussian_ziggurat(random, 1));
    case COSTS_ROOT:
        return sqrt(gsl_rng_uniform(random));
    case COSTS_SQUARE: {
        const double uniform = gsl_rng_uniform(random);
        return uniform * uniform;
    }
    default:
        return gsl_rng_uniform(random);
    }
}

static void draw_points(gsl_rng *random, Point *points, int count)
{
    for (int i = 0; i < count; i++) {
        points[i].x = gsl_rng_uniform(random);
        points[i].y = gsl_rng_uniform(random);
    }
}

static void draw_cells(gsl_rng *random, Distribution law, double sign, double *cells, size_t count)
{
    for (size_t at = 0; at < count; at++) {
        cells[at] = sign * (law == COSTS_UNIFORM ? gsl_rng_uniform(random) : draw(random, law));
    }
}

/* The diagonal comes last, so that loops leave the other costs as they were. */
static void draw_symmetric(gsl_rng *random, Distribution law, double sign, double *table, int n,
                           size_t stride)
{
    for (int i = 0; i < n; i++) {
        draw_cells(random, law, sign, table + i * stride + i + 1, n - i - 1);
    }
    for (int first = 0; first < n; first += TILE) {
        for (int j = first + 1; j < n; j++) {
            for (int i = first; i < MIN(first + TILE, j); i++) {
                table[j * stride + i] = table[i * stride + j];
            }
        }
    }
    for (int i = 0; i < n; i++) {
        table[i * stride + i] = sign * draw(random, law);
    }
}

static void draw_preferences(gsl_rng *random, Distribution law, double sign, double *table, int n)
{
    draw_cells(random, law, sign, table, (size_t)n * n);
    for (int i = 0; i < n; i++) {
        table[(size_t)i * n + i] = 0;
    }
}

/* Each row and column has a hidden rank, and a cell is likely full where both rank early. */
static void draw_nested(gsl_rng *random, const Table *table)
{
    g_autofree double *column_rank = g_new0(double, table->columns);
    draw_cells(random, COSTS_UNIFORM, 1, column_rank, table->columns);
    for (int i = 0; i < table->rows; i++) {
        const double row_rank = gsl_rng_uniform(random);
        for (int j = 0; j < table->columns; j++) {
            const double depth = NESTED_EDGE - row_rank - column_rank[j];
            table->values[(size_t)i * table->columns + j] =
                gsl_ran_logistic(random, 1) < NESTED_SHARPNESS * depth;
        }
    }
}

static bool draw_table(Table *table, ProblemKind kind, Distribution law, gsl_rng *random,
                       Error *error)
{
    if (MAX(table->rows, table->columns) > PROBLEM_MAX_TABLE) {
        return error_set(error, ERROR_INPUT,
                         "a table of costs holds at most %d agents a side; --costs plane needs no "
                         "table, and takes %d",
                         PROBLEM_MAX_TABLE, PROBLEM_MAX_PLACES);
    }
    const size_t cells = (size_t)table->rows * table->columns;
    table->values = g_try_new(double, cells);
    if (table->values == NULL) {
        return error_set(error, ERROR_FAILED, "not enough memory for %zu costs", cells);
    }
    if (kind == PROBLEM_NESTEDNESS) {
        draw_nested(random, table);
    } else if (kind == PROBLEM_SEATING) {
        draw_preferences(random, law, 1, table->values, table->rows);
    } else if (kind == PROBLEM_ASSIGNMENT) {
        draw_cells(random, law, 1, table->values, cells);
    } else {
        draw_symmetric(random, law, 1, table->values, table->rows, table->rows);
    }
    return true;
}

static void describe(Source *source, const Recipe *recipe, ProblemKind kind)
{
    static const char *const LAWS[COSTS_COUNT] = {
        "costs uniform between 0 and 1",
        "exponential costs of mean 1",
        "distances in the unit square",
        "whole costs from 1 to 10",
        "Gaussian costs of mean 0 and variance 1",
        "costs that are square roots of uniform numbers",
        "costs that are squares of uniform numbers",
    };
    const Distribution law = recipe_distribution(recipe);
    const bool nested = kind == PROBLEM_NESTEDNESS;
    const guint64 seed = recipe->settings.seed;
    source->name = g_strdup_printf("%s · seed %" G_GUINT64_FORMAT,
                                   nested ? "random" : distribution_name(law), seed);
    source_add_note(source, "a random instance from seed %" G_GUINT64_FORMAT ": %s", seed,
                    nested ? "a roughly nested table, shuffled" : LAWS[law]);
}

/* A list of degrees, or of spins, says how many agents there are where -n does not. */
static int size_from(int given, Counts list, const char *text, int fallback)
{
    Counts parsed = {0};
    if (list.count == 0 && text != NULL && counts_parse(text, &parsed)) {
        g_free(parsed.items);
    }
    const int listed = MAX(list.count, parsed.count);
    return given == 0 && listed > 1 ? listed : given > 0 ? given : fallback;
}

static int count_agents(const Source *source, const Recipe *recipe, ProblemKind kind)
{
    if (kind == PROBLEM_ASSIGNMENT) {
        return size_from(recipe->n, source->row_degrees, recipe->row_degrees, recipe_size(recipe));
    }
    if (recipe->n == 0 && kind == PROBLEM_SEATING) {
        const int seats = source->plan.rows > 0 ? source->plan.rows : plan_seats(recipe->plan);
        return seats > 0 ? seats : recipe_size(recipe);
    }
    if (recipe->n == 0 && kind == PROBLEM_SPIN_GLASS && recipe->spins != NULL) {
        g_autoptr(GByteArray) spins = spins_parse(recipe->spins);
        return spins != NULL ? (int)spins->len : recipe_size(recipe);
    }
    return size_from(recipe->n, source->degrees, recipe->degrees, recipe_size(recipe));
}

bool generate_source(Source *source, const Recipe *recipe, Error *error)
{
    const ProblemKind kind = recipe_kind(recipe, PROBLEM_MATCHING);
    const Distribution law = recipe_distribution(recipe);
    const bool two_sides = kind == PROBLEM_ASSIGNMENT || kind == PROBLEM_NESTEDNESS;
    const int n = count_agents(source, recipe, kind);
    const int columns =
        two_sides ? size_from(recipe->columns, source->column_degrees, recipe->column_degrees, n)
                  : n;
    g_autoptr(gsl_rng) random = random_new(recipe->settings.seed, 0);
    describe(source, recipe, kind);
    source->natural_kind = kind;
    if (law != COSTS_PLANE || kind == PROBLEM_NESTEDNESS) {
        source->table = (Table){.rows = n, .columns = columns};
        source->symmetric = !two_sides && kind != PROBLEM_SEATING;
        return draw_table(&source->table, kind, law, random, error);
    }
    source->metric = METRIC_PLANE;
    source->table.rows = two_sides ? n + columns : n;
    source->column_points = two_sides ? columns : 0;
    source->points = g_new0(Point, source->table.rows);
    draw_points(random, source->points, source->table.rows);
    return true;
}

Problem *generate_problem(const Recipe *recipe, Error *error)
{
    g_auto(Source) source = {0};
    return generate_source(&source, recipe, error) ? problem_shape(&source, recipe, error) : NULL;
}

static void redraw_arrangement(Problem *problem, Distribution law, gsl_rng *random)
{
    Arrangement *arrangement = problem->arrangement;
    const int guests = arrangement->guests;
    const double sign = problem_shown(problem, 1);
    if (problem->kind == PROBLEM_NESTEDNESS) {
        const int rows = arrangement->table_rows;
        g_autofree double *cells = g_new(double, (size_t)rows *(guests - rows));
        draw_nested(random, &(Table){.rows = rows, .columns = guests - rows, .values = cells});
        arrangement_set_cells(problem, cells);
    } else if (law == COSTS_PLANE) {
        g_autofree Point *points = g_new0(Point, guests);
        draw_points(random, points, guests);
        points_tabulate(METRIC_PLANE, points, guests, sign, arrangement->preference);
    } else {
        draw_preferences(random, law, sign, arrangement->preference, guests);
    }
}

void generate_realisation(Problem *problem, const Recipe *recipe, uint32_t realisation)
{
    g_autoptr(gsl_rng) random = random_new(recipe->settings.seed, realisation);
    const Distribution law = recipe_distribution(recipe);
    const double sign = problem_shown(problem, 1);
    const size_t n = problem->n;
    const int agents = problem->n - (problem->spare >= 0);
    if (problem->arrangement != NULL) {
        redraw_arrangement(problem, law, random);
    } else if (problem->table == NULL) {
        draw_points(random, problem->points, agents);
    } else if (problem->rows > 0) {
        draw_cells(random, law, sign, problem->table, problem->rows * (n - problem->rows));
    } else {
        draw_symmetric(random, law, sign, problem->table, agents, n);
        for (int i = 0; i < agents && !problem->loops; i++) {
            problem->table[i * n + i] = INFINITY;
        }
    }
    g_clear_pointer(&problem->ground_spins, g_free);
    /* Each succeeded when the problem was made. */
    Error ignored = {0};
    for (guint at = 0; at < recipe->edits->len; at++) {
        edit_apply(&g_array_index(recipe->edits, Edit, at), problem, &ignored);
    }
}
