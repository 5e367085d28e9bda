/* Graphs as Matrix Market and DIMACS write them. */
#include "input/forms.h"

#include <string.h>

enum { SNIFFED_LINES = 2000, MOST_FIELDS = 6 };
static const char BANNER[] = "%%MatrixMarket";
static const char NO_BREAK_SPACE[] = "\u00a0";

typedef struct {
    Word line;
    const char *words[MOST_FIELDS]; /* "" past the last */
    int count;
} Fields;

static bool next_fields(Scanner *scanner, Fields *fields)
{
    do {
        if (!scanner_line(scanner, &fields->line)) {
            return false;
        }
    } while (*fields->line.text == '\0' || *fields->line.text == '#');
    for (char *at = fields->line.text; (at = strstr(at, NO_BREAK_SPACE)) != NULL;) {
        memset(at, ' ', strlen(NO_BREAK_SPACE));
    }
    char *rest = NULL;
    fields->count = 0;
    for (int at = 0; at < MOST_FIELDS; at++) {
        const char *word = strtok_r(at == 0 ? fields->line.text : NULL, " \t", &rest);
        fields->words[at] = word != NULL ? word : "";
        fields->count += word != NULL;
    }
    return true;
}

static bool is(const Fields *fields, int at, const char *word)
{
    return g_ascii_strcasecmp(fields->words[at], word) == 0;
}

static double number(const Fields *fields, int at)
{
    return cell_value(fields->words[at],
                      strchr(fields->words[at], ',') != NULL ? DECIMAL_COMMA : DECIMAL_POINT);
}

bool is_graph(Text text)
{
    Scanner scanner = scanner_new(text);
    Fields fields = {0};
    for (int i = 0; i < SNIFFED_LINES && next_fields(&scanner, &fields); i++) {
        if (!is(&fields, 0, "c")) {
            return is(&fields, 0, BANNER) ||
                   (is(&fields, 0, "p") && fields.count == 4 &&
                    cell_kind(fields.words[1]) == CELL_WORD && is_count(number(&fields, 2)) &&
                    is_count(number(&fields, 3)));
        }
    }
    return false;
}

typedef struct {
    const Reader *reader;
    bool symmetric; /* each link stands for both directions */
    bool two_sides;
    long promised, found, unpriced;
} Graph;

static bool set_size(Graph *graph, const Fields *fields, double rows, double columns, double links)
{
    if (!is_count(rows) || !is_count(columns) || !is_count(links) || MIN(rows, columns) < 1) {
        return reader_fail(graph->reader, fields->line.line, "expected the size of the graph");
    }
    Source *source = graph->reader->source;
    source->table = (Table){.rows = (int)rows, .columns = (int)columns};
    source->listed = g_array_new(FALSE, FALSE, sizeof(ListedCost));
    graph->promised = (long)links;
    graph->two_sides = rows != columns || reader_wants_two_sides(graph->reader);
    return reader_check_listed_agents(graph->reader, fields->line.line, (long)MAX(rows, columns));
}

static bool add_link(Graph *graph, int line, double from, double to, double cost)
{
    Source *source = graph->reader->source;
    if (!is_count(from) || !is_count(to) || MIN(from, to) < 1 || from > source->table.rows ||
        to > source->table.columns || isnan(cost)) {
        return reader_fail(graph->reader, line,
                           "expected two nodes, numbered from 1 to %d, and perhaps a cost",
                           MAX(source->table.rows, source->table.columns));
    }
    g_array_append_val(source->listed, ((ListedCost){(int)from - 1, (int)to - 1, cost, line}));
    if (graph->symmetric) {
        g_array_append_val(source->listed, ((ListedCost){(int)to - 1, (int)from - 1, cost, line}));
    }
    graph->found++;
    return true;
}

/* The two ends stand from field `at` on. */
static bool add_listed(Graph *graph, const Fields *fields, int at)
{
    graph->unpriced += fields->count == at + 2;
    return add_link(graph, fields->line.line, number(fields, at), number(fields, at + 1),
                    fields->count == at + 2   ? 1
                    : fields->count == at + 3 ? number(fields, at + 2)
                                              : NAN);
}

static bool read_matrix_market(Graph *graph, Scanner scanner, Fields *fields)
{
    const bool dense = is(fields, 2, "array");
    graph->symmetric = is(fields, 4, "symmetric");
    if (is(fields, 3, "complex") || (!graph->symmetric && !is(fields, 4, "general"))) {
        return reader_fail(graph->reader, fields->line.line,
                           "costs need a matrix of real numbers that is general or symmetric");
    }
    while (next_fields(&scanner, fields) && *fields->words[0] == '%') {
    }
    const double rows = number(fields, 0);
    const double columns = number(fields, 1);
    if (graph->symmetric && rows != columns) {
        return reader_fail(graph->reader, fields->line.line, "a symmetric matrix is square");
    }
    if (!set_size(graph, fields, rows, columns,
                  !dense             ? number(fields, 2)
                  : graph->symmetric ? rows * (rows + 1) / 2
                                     : rows * columns)) {
        return false;
    }
    for (Link cell = {1, 1}; next_fields(&scanner, fields);) {
        if (*fields->words[0] == '%') {
            continue;
        }
        if (!(dense ? add_link(graph, fields->line.line, cell.i, cell.j,
                               fields->count == 1 ? number(fields, 0) : NAN)
                    : add_listed(graph, fields, 0))) {
            return false;
        }
        cell = cell.i < rows ? (Link){cell.i + 1, cell.j}
                             : (Link){graph->symmetric ? cell.j + 1 : 1, cell.j + 1};
    }
    return true;
}

static bool read_dimacs(Graph *graph, Scanner scanner, Fields *fields)
{
    if (is(fields, 1, "min") || is(fields, 1, "max") || is(fields, 1, "cnf")) {
        return reader_fail(graph->reader, fields->line.line,
                           "a DIMACS problem of the kind \"%s\" is no graph of costs",
                           fields->words[1]);
    }
    if (!set_size(graph, fields, number(fields, 2), number(fields, 2), number(fields, 3))) {
        return false;
    }
    while (next_fields(&scanner, fields)) {
        graph->symmetric = is(fields, 0, "e");
        /* An assignment's graph needs no sides to be matched. */
        if (is(fields, 0, "c") || is(fields, 0, "n")) {
            continue;
        }
        if (!graph->symmetric && !is(fields, 0, "a")) {
            return reader_fail(graph->reader, fields->line.line,
                               "expected a link, which begins with e or a");
        }
        if (!add_listed(graph, fields, 1)) {
            return false;
        }
    }
    return true;
}

bool read_graph(const Reader *reader, Text text)
{
    if (!is_graph(text)) {
        return reader_fail(reader, 0, "expected a line \"%s\", or one like \"p edge 4 6\"", BANNER);
    }
    Scanner scanner = scanner_new(text);
    Fields fields = {0};
    while (next_fields(&scanner, &fields) && is(&fields, 0, "c")) {
    }
    Graph graph = {.reader = reader};
    if (reader->probing) {
        return true;
    }
    if (!(is(&fields, 0, BANNER) ? read_matrix_market : read_dimacs)(&graph, scanner, &fields)) {
        return false;
    }
    /* Some DIMACS files count each link once a direction, and some list it so. */
    if (graph.found != graph.promised && 2 * graph.found != graph.promised &&
        graph.found != 2 * graph.promised) {
        return reader_fail(reader, 0, "the heading promises %ld links, but there are %ld",
                           graph.promised, graph.found);
    }
    if (graph.unpriced > 0) {
        source_add_note(reader->source, "a link without a cost costs 1");
    }
    return reader_sort_listed(reader, NULL, NULL) && settle_links(reader, graph.two_sides);
}
