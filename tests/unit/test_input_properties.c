/* Seeded: an instance is written in a random style and must read back the same; and its optimum
 * must follow its costs when they are scaled, shifted or permuted. */
#include "support/packing.h"
#include "support/recipes.h"
#include "support/support.h"

#include "input/save.h"
#include "model/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 12, STYLES = 1500, TRANSFORMED = 40 };

static const char *const NAMES[MOST] = {"Oslo",   "Le Havre", "Zürich", "St. Louis",
                                        "O'Hare", "A, B; C",  "=A1",    "The \"Hub\"",
                                        "Åre",    "Route 66", "Çorum",  "x|y"};

typedef struct {
    GRand *random;
    GString *text;
    char delimiter;
    const char *line_end, *gap;
    bool decimal_commas, quotes_all, padded, airy;
    bool in_row;
} Writer;

static void writer_clear(Writer *writer)
{
    g_rand_free(writer->random);
    g_string_free(writer->text, TRUE);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Writer, writer_clear)

static int below(const Writer *writer, int count)
{
    return g_rand_int_range(writer->random, 0, count);
}

static bool one_in(const Writer *writer, int count)
{
    return below(writer, count) == 0;
}

static void end_row(Writer *writer)
{
    g_string_append(writer->text, writer->line_end);
    if (writer->airy && one_in(writer, 3)) {
        g_string_append(writer->text, one_in(writer, 2) ? "# checked, 2024" : "");
        g_string_append(writer->text, writer->line_end);
    }
    writer->in_row = false;
}

static Writer writer_new(int seed)
{
    static const char *const LINE_ENDS[] = {"\n", "\r\n", "\r"};
    static const char *const GAPS[] = {"inf", "Inf", "-", "NA", ""};
    Writer writer = {.random = g_rand_new_with_seed(seed), .text = g_string_new(NULL)};
    writer.delimiter = ",;\t "[below(&writer, 4)];
    writer.line_end = LINE_ENDS[below(&writer, 3)];
    writer.gap = GAPS[below(&writer, G_N_ELEMENTS(GAPS))];
    writer.decimal_commas = one_in(&writer, 3);
    writer.quotes_all = one_in(&writer, 5);
    writer.padded = one_in(&writer, 4);
    writer.airy = one_in(&writer, 4);
    if (one_in(&writer, 4)) {
        g_string_append(writer.text, "Survey");
        end_row(&writer);
        end_row(&writer);
    }
    return writer;
}

static void put(Writer *writer, const char *cell)
{
    if (writer->in_row) {
        g_string_append_c(writer->text, writer->delimiter);
        g_string_append(writer->text, writer->padded ? " " : "");
    }
    writer->in_row = true;
    g_autoptr(GString) text = g_string_new(cell);
    const bool quoted = writer->quotes_all || strchr(cell, '"') != NULL ||
                        strchr(cell, writer->delimiter) != NULL ||
                        (*cell == '\0' && writer->delimiter == ' ');
    g_string_replace(text, "\"", "\"\"", 0);
    g_string_append_printf(writer->text, quoted ? "\"%s\"" : "%s", text->str);
}

static void put_number(Writer *writer, double value)
{
    NumberText number = number_exact(value);
    g_strdelimit(number.text, ".", writer->decimal_commas ? ',' : '.');
    put(writer, isinf(value) ? writer->gap : number.text);
}

/* In a random encoding, and now and then packed. */
static Problem *read_back(const Writer *writer, const char *options)
{
    static const char *const ENCODINGS[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "WINDOWS-1252"};
    const int choice = below(writer, G_N_ELEMENTS(ENCODINGS));
    g_autofree char *marked =
        g_strconcat(choice < 3 && one_in(writer, 2) ? "\uFEFF" : "", writer->text->str, NULL);
    size_t size = 0;
    g_autofree char *encoded = g_convert(marked, -1, ENCODINGS[choice], "UTF-8", NULL, &size, NULL);
    g_autoptr(GBytes) bytes =
        one_in(writer, 8) ? pack_gzip(encoded, size, 1) : g_bytes_new(encoded, size);
    Error error = {0};
    Problem *problem =
        load_bytes(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), options, &error);
    if (problem == NULL) {
        print_error("%s\n", writer->text->str);
    }
    assert_ok(problem != NULL, &error);
    return problem;
}

typedef struct {
    int n;
    double cost[MOST][MOST];
} Costs;

/* Never with three decimals, whose mark would be in doubt. */
static double random_number(const Writer *writer, int unit)
{
    return (below(writer, 3000) - 200) / (double)unit;
}

/* Each agent may always link to the next, so that there is a matching. */
static Costs random_costs(const Writer *writer, bool with_gaps)
{
    Costs costs = {.n = 4 + 2 * below(writer, MOST / 2 - 1)};
    const int unit = one_in(writer, 2) ? 1 : 100;
    for (int i = 0; i < costs.n; i++) {
        for (int j = 0; j < i; j++) {
            const bool forbidden = with_gaps && j + 1 < i && one_in(writer, 8);
            costs.cost[i][j] = costs.cost[j][i] =
                forbidden ? INFINITY : random_number(writer, unit);
        }
    }
    return costs;
}

static void assert_read(const Writer *writer, const Problem *problem, const Costs *costs,
                        bool named)
{
    bool same = problem->n == costs->n && (problem->labels != NULL) == named;
    for (int i = 0; i < costs->n && same; i++) {
        same = !named || strcmp(problem->labels[i], NAMES[i]) == 0;
        for (int j = 0; j < i; j++) {
            const double cost = problem_cost(problem, i, j);
            same &= cost == costs->cost[i][j] || fabs(cost - costs->cost[i][j]) < 1e-9;
        }
    }
    if (!same) {
        g_autofree char *notes = notes_text(problem);
        fail_msg("misread as %s%s", notes, writer->text->str);
    }
}

typedef enum { FILLED_ALL, FILLED_LOWER, FILLED_UPPER, FILLED_COUNT } Filled;

static void write_table(Writer *writer, const Costs *costs, bool top, bool left)
{
    static const double DIAGONALS[] = {0, 0, 9999, INFINITY};
    const Filled filled = one_in(writer, 2) ? FILLED_ALL : (Filled)below(writer, FILLED_COUNT);
    /* An empty corner above bare numbers may rightly be taken for that of their labels. */
    const bool any_diagonal = filled == FILLED_ALL && (top || left || *writer->gap != '\0');
    const double diagonal = any_diagonal ? DIAGONALS[below(writer, 4)] : 0;
    if (top && left && !one_in(writer, 3)) {
        put(writer, one_in(writer, 2) ? "" : "Town");
    }
    for (int j = 0; j < costs->n && top; j++) {
        put(writer, NAMES[j]);
    }
    end_row(writer);
    for (int i = 0; i < costs->n; i++) {
        if (left) {
            put(writer, NAMES[i]);
        }
        for (int j = 0; j < costs->n; j++) {
            if (filled == (j > i ? FILLED_LOWER : FILLED_UPPER) && i != j) {
                put(writer, "");
            } else {
                put_number(writer, i == j ? diagonal : costs->cost[i][j]);
            }
        }
        end_row(writer);
    }
}

static void tables_read_back(G_GNUC_UNUSED void **state)
{
    for (int seed = 0; seed < STYLES; seed++) {
        g_auto(Writer) writer = writer_new(seed);
        const Costs costs = random_costs(&writer, one_in(&writer, 2));
        const bool top = one_in(&writer, 2);
        const bool left = one_in(&writer, 2);
        write_table(&writer, &costs, top, left);
        g_autoptr(Problem) problem = read_back(&writer, "");
        assert_read(&writer, problem, &costs, top || left);
    }
}

static void link_lists_read_back(G_GNUC_UNUSED void **state)
{
    for (int seed = 0; seed < STYLES / 3; seed++) {
        g_auto(Writer) writer = writer_new(seed);
        const Costs costs = random_costs(&writer, true);
        const bool named = one_in(&writer, 2);
        /* A few rows of three bare numbers are rightly in doubt. */
        if (one_in(&writer, 2) || (!named && costs.n < 8)) {
            put(&writer, "From");
            put(&writer, "TO");
            put(&writer, "cost (km)");
            end_row(&writer);
        }
        for (int i = 0; i < costs.n; i++) {
            for (int j = 0; j < i; j++) {
                if (isfinite(costs.cost[i][j])) {
                    put(&writer, named ? NAMES[j] : number_exact(j + 1).text);
                    put(&writer, named ? NAMES[i] : number_exact(i + 1).text);
                    put_number(&writer, costs.cost[i][j]);
                    end_row(&writer);
                }
            }
        }
        g_autoptr(Problem) problem = read_back(&writer, "");
        assert_read(&writer, problem, &costs, named);
    }
}

static void places_read_back(G_GNUC_UNUSED void **state)
{
    static const char *const HEADINGS[] = {"Name", "X", "y", "Height"};
    enum { COLUMNS = G_N_ELEMENTS(HEADINGS) };
    for (int seed = 0; seed < STYLES / 3; seed++) {
        g_auto(Writer) writer = writer_new(seed);
        const bool headed = one_in(&writer, 2);
        const bool named = headed || one_in(&writer, 2);
        const int turn = headed ? below(&writer, COLUMNS) : 0;
        const int unit = one_in(&writer, 2) ? 1 : 100;
        Costs costs = {.n = 4 + below(&writer, MOST - 3)};
        double row[MOST][COLUMNS] = {{0}};
        for (int i = headed ? -1 : 0; i < costs.n; i++) {
            for (int at = !named; at < COLUMNS - !headed; at++) {
                const int column = (at + turn) % COLUMNS;
                if (i < 0 || column == 0) {
                    put(&writer, i < 0 ? HEADINGS[column] : NAMES[i]);
                } else {
                    row[i][column] = random_number(&writer, unit);
                    put_number(&writer, row[i][column]);
                }
            }
            end_row(&writer);
            for (int j = 0; j < i; j++) {
                costs.cost[i][j] = hypot(row[i][1] - row[j][1], row[i][2] - row[j][2]);
            }
        }
        g_autoptr(Problem) problem = read_back(&writer, "");
        assert_read(&writer, problem, &costs, named);
    }
}

static void every_tsplib_layout_reads_back(G_GNUC_UNUSED void **state)
{
    static const char *const LAYOUTS[] = {"FULL_MATRIX",    "UPPER_ROW",      "LOWER_ROW",
                                          "UPPER_DIAG_ROW", "LOWER_DIAG_ROW", "UPPER_COL",
                                          "LOWER_COL",      "UPPER_DIAG_COL", "LOWER_DIAG_COL"};
    for (int seed = 0; seed < 5 * (int)G_N_ELEMENTS(LAYOUTS); seed++) {
        g_auto(Writer) writer = writer_new(seed);
        const Costs costs = random_costs(&writer, false);
        const char *layout = LAYOUTS[seed % G_N_ELEMENTS(LAYOUTS)];
        const bool by_column = g_str_has_suffix(layout, "COL");
        g_string_printf(writer.text,
                        "TYPE: TSP\nDIMENSION : %d\nEDGE_WEIGHT_TYPE:EXPLICIT\n"
                        "EDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n",
                        costs.n, layout);
        for (int at = 0; at < costs.n * costs.n; at++) {
            const int i = by_column ? at % costs.n : at / costs.n;
            const int j = by_column ? at / costs.n : at % costs.n;
            const char *part = i == j ? "DIAG" : i < j ? "UPPER" : "LOWER";
            if (*layout == 'F' || strstr(layout, part) != NULL) {
                g_string_append_printf(writer.text, "%s%s", number_exact(costs.cost[i][j]).text,
                                       one_in(&writer, 5) ? writer.line_end : " ");
            }
        }
        g_autoptr(Problem) problem = read_back(&writer, "");
        assert_read(&writer, problem, &costs, false);
    }
}

static char *saved_text(const Problem *problem)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    problem_write_instance(problem, stream);
    fclose(stream);
    return text;
}

static void saved_instances_read_back(G_GNUC_UNUSED void **state)
{
    static const char *const KINDS[] = {
        "n=7 leave-one-out maximize",
        "problem=tsp n=8 edit=force:1,2 edit=forbid:3,4",
        "n=5 degrees=3,1,2,2,1 loops",
        "problem=assignment n=3 columns=5 row-degrees=2,1,1",
        "problem=assignment n=3 columns=4 costs=plane",
        "n=6 plan=tables:2x4",
        "n=5 plan=grid:2x3",
        "problem=nestedness n=4 columns=6",
        "problem=spin-glass n=6",
    };
    for (size_t at = 0; at < G_N_ELEMENTS(KINDS); at++) {
        g_autoptr(Problem) problem = random_problem("%s", KINDS[at]);
        g_autofree char *text = saved_text(problem);
        Error error = {0};
        g_autoptr(Problem) again = load_bytes(text, strlen(text), "", &error);
        assert_ok(again != NULL, &error);
        assert_int_equal(again->n, problem->n);
        assert_memory_equal(again->degree, problem->degree, problem->n * sizeof(int));
        assert_memory_equal(again->at_most, problem->at_most, problem->n * sizeof(bool));
        for (int pair = 0; pair < problem->n * problem->n; pair++) {
            const int i = pair / problem->n;
            const int j = pair % problem->n;
            assert_true(problem_cost(again, i, j) == problem_cost(problem, i, j));
        }
    }
}

/* The links that the run of a file ends with, priced at the plain costs. order[i] is the agent that
 * the file has in place i. */
static double optimum_through(const Costs *plain, const int *order, double scale, double shift,
                              const char *options)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int at = 0; at < plain->n * plain->n; at++) {
        const double cost = plain->cost[order[at / plain->n]][order[at % plain->n]];
        g_string_append_printf(text, "%s%c", number_exact(scale * cost + shift).text,
                               (at + 1) % plain->n == 0 ? '\n' : ',');
    }
    Error error = {0};
    g_autoptr(Problem) problem = load_bytes(text->str, text->len, options, &error);
    assert_ok(problem != NULL, &error);
    g_autoptr(Timeline) timeline = finished_run(problem, 0, TIMELINE_FILM);
    const Links links = timeline_frame(timeline, timeline_count(timeline) - 1)->links;
    assert_true(problem_accepts(problem, links));
    double total = 0;
    for (int at = 0; at < links.count; at++) {
        total += plain->cost[order[links.items[at].i]][order[links.items[at].j]];
    }
    return total;
}

static void the_optimum_follows_the_costs(G_GNUC_UNUSED void **state)
{
    static const char *const KINDS[] = {"", "k=2", "problem=tsp"};
    static const double CHANGES[][2] = {{1, 0}, {1e-9, 0}, {1e12, 0}, {1, -5000}, {1, 1e9}};
    for (int seed = 0; seed < TRANSFORMED; seed++) {
        g_auto(Writer) writer = writer_new(seed);
        const Costs costs = random_costs(&writer, false);
        const char *kind = KINDS[seed % G_N_ELEMENTS(KINDS)];
        int order[MOST] = {0};
        for (int i = 0; i < MOST; i++) {
            order[i] = i;
        }
        const double optimum = optimum_through(&costs, order, 1, 0, kind);
        for (int i = 1; i < costs.n; i++) {
            const int other = below(&writer, i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        const double *change = CHANGES[seed % G_N_ELEMENTS(CHANGES)];
        assert_close(optimum_through(&costs, order, change[0], change[1], kind), optimum, 1e-6);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_read_back),
        cmocka_unit_test(link_lists_read_back),
        cmocka_unit_test(places_read_back),
        cmocka_unit_test(every_tsplib_layout_reads_back),
        cmocka_unit_test(saved_instances_read_back),
        cmocka_unit_test(the_optimum_follows_the_costs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
