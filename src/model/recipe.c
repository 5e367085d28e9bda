#include "model/recipe.h"

#include "model/kind.h"
#include "model/text.h"

#include <string.h>

enum { MAX_THREADS = 1024 };

/* Outside these, beta / 2 times a cost would leave the range of a double. */
static const double SMALLEST_BETA = 1e-150;
static const double LARGEST_BETA = 1e150;

typedef enum {
    TYPE_SWITCH,   /* bool */
    TYPE_COUNT,    /* int, from 1 */
    TYPE_THREADS,  /* int, from 0 */
    TYPE_SEED,     /* uint64_t */
    TYPE_POSITIVE, /* double */
    TYPE_SECONDS,  /* double */
    TYPE_CHOICE,   /* int or enum */
    TYPE_KIND,     /* const ProblemKind * */
    TYPE_TEXT,     /* char * */
    TYPE_EDITS,    /* GArray of Edit */
} ValueType;

_Static_assert(sizeof(Stage) == sizeof(int) && sizeof(MergeRule) == sizeof(int) &&
                   sizeof(MethodId) == sizeof(int),
               "choices are stored as int");

typedef struct {
    Option option;
    ValueType type;
    size_t offset;
} Entry;

static const char *kind_choice(int index)
{
    return kind_at(index) != NULL ? kind_at(index)->name : NULL;
}

static const char *costs_choice(int index)
{
    return index < COSTS_COUNT ? distribution_name((Distribution)index) : NULL;
}

static const char *rule_choice(int index)
{
    static const char *const NAMES[] = {[MERGE_BY_V] = "v", [MERGE_BY_COST] = "cost", NULL};
    return NAMES[index];
}

#define FIELD(type, member) TYPE_##type, offsetof(Recipe, member)
#define SHAPE OPTIONS_PROBLEM, .traits = SET_BY_FILES | OF_ONE_KIND
#define DEGREES SHAPE | OF_DEGREES
#define READING OPTIONS_FILE, .traits = SET_BY_FILES
#define ROUTE READING | OF_ONE_KIND

static const Entry FILE_ENTRY = {{"file", 0, "FILE", "", .traits = NAMES_FILE}, FIELD(TEXT, file)};

static const Entry ENTRIES[] = {
    {{"problem", 0, "KIND", "…", SHAPE, kind_choice}, FIELD(KIND, kind)},
    {{"k", 'k', "K", "links for each agent; alone, it selects factor", DEGREES}, FIELD(COUNT, k)},
    {{"n", 'n', "N", "agents in a random instance (30)", .group = OPTIONS_PROBLEM},
     FIELD(COUNT, n)},
    {{"columns", 0, "M", "columns of a random assignment or nested table (N)", SHAPE},
     FIELD(COUNT, columns)},
    {{"seed", 0, "S", "seed of the random instance and of every random choice (8)",
      .group = OPTIONS_PROBLEM},
     FIELD(SEED, settings.seed)},
    {{"costs", 0, "LAW", "…", OPTIONS_PROBLEM, .choice = costs_choice}, FIELD(CHOICE, costs)},
    {{"maximize", 0, NULL, "seek the largest total instead of the smallest", OPTIONS_PROBLEM,
      .traits = SET_BY_FILES},
     FIELD(SWITCH, maximize)},
    {{"leave-one-out", 0, NULL, "with an odd N, pick the best agent to leave single", SHAPE},
     FIELD(SWITCH, leave_one_out)},
    {{"degrees", 0, "LIST", "links for each agent: a number, a list such as 3,1,2 or a file",
      DEGREES | NAMES_FILE},
     FIELD(TEXT, degrees)},
    {{"row-degrees", 0, "LIST",
      "the same for the rows of an assignment; for transport, the supplies", DEGREES | NAMES_FILE},
     FIELD(TEXT, row_degrees)},
    {{"column-degrees", 0, "LIST", "the same for its columns: their places, or the demands",
      DEGREES | NAMES_FILE},
     FIELD(TEXT, column_degrees)},
    {{"at-most", 0, NULL, "degrees are upper limits", SHAPE}, FIELD(SWITCH, at_most)},
    {{"loops", 0, NULL, "an agent may link to itself, at half the diagonal's cost", SHAPE},
     FIELD(SWITCH, loops)},
    {{"plan", 0, "PLAN", "seating: round, long, tables:3x4, grid:4x5 or a file of weights",
      SHAPE | NAMES_FILE},
     FIELD(TEXT, plan)},
    {{"spins", 0, "SPINS", "spin glass: signs such as +--+, random or ground", SHAPE},
     FIELD(TEXT, spins)},
    {{"edit", 0, "EDIT", "cost:I,J,COST, forbid:I,J, force:I,J or move:I,X,Y; may be repeated",
      READING},
     FIELD(EDITS, edits)},
    {{"beta", 0, "B", "go to the equilibrium at exactly this beta", .group = OPTIONS_RUN},
     FIELD(POSITIVE, settings.beta)},
    {{"method", 0, "METHOD", "how V is got: …", OPTIONS_RUN, .choice = method_name},
     FIELD(CHOICE, settings.method)},
    {{"against", 0, "METHOD", "a second method, beside the first", OPTIONS_STAGES,
      .choice = method_name},
     FIELD(CHOICE, settings.against)},
    {{"until", 0, "STAGE", "end after …", OPTIONS_STAGES, .choice = stage_choice},
     FIELD(CHOICE, settings.until)},
    {{"time-limit", 0, "S", "seconds for polish and prove together (10)", .group = OPTIONS_STAGES},
     FIELD(SECONDS, settings.time_limit)},
    {{"deadline", 0, "S", "seconds for the whole run, which then gives the best that it has",
      .group = OPTIONS_STAGES},
     FIELD(POSITIVE, settings.deadline)},
    {{"merge-beta", 0, "B", "merge cycles at this beta (the best of a sweep)",
      .group = OPTIONS_STAGES},
     FIELD(POSITIVE, settings.merge_beta)},
    {{"merge-by", 0, "RULE", "merge cycles by v, as the paper does, or by cost", OPTIONS_STAGES,
      .choice = rule_choice},
     FIELD(CHOICE, settings.merge_by)},
    {{"threads", 0, "T", "threads to use (every core)", OPTIONS_RUN, .traits = KEEPS_FRAME},
     FIELD(THREADS, settings.threads)},
    {{"directed", 0, NULL, "a tour keeps its one-way costs", ROUTE}, FIELD(SWITCH, directed)},
    {{"open", 0, NULL, "a path, which does not return to its start", ROUTE}, FIELD(SWITCH, open)},
    {{"start", 0, "CITY", "where the path starts, by name or number", ROUTE}, FIELD(TEXT, start)},
    {{"end", 0, "CITY", "where it ends", ROUTE}, FIELD(TEXT, end)},
    {{"format", 0, "FORM", "read the file as …", READING | NAMES_FORM}, FIELD(TEXT, format)},
    {{"labels", 0, "EDGES", "which edges of a table hold names: none, top, left or both", READING},
     FIELD(TEXT, labels)},
    {{"decimal", 0, "MARK", "the file's decimal mark: point or comma", READING},
     FIELD(TEXT, decimal)},
    {{"delimiter", 0, "MARK", "between the file's cells: comma, semicolon, tab or space", READING},
     FIELD(TEXT, delimiter)},
    {{"encoding", 0, "NAME", "the file's character set, such as ISO-8859-2", .group = OPTIONS_FILE},
     FIELD(TEXT, encoding)},
    {{"no-link", 0, "VALUE", "a number or word in the file that forbids its link", READING},
     FIELD(TEXT, no_link)},
    {{"words", 0, "LIST", "the costs of ratings in words, as in 'Yes=1;Maybe=3;No=inf'", READING},
     FIELD(TEXT, words)},
    {{"sheet", 0, "NAME", "which sheet of a workbook, or which table of a JSON file",
      .group = OPTIONS_FILE},
     FIELD(TEXT, sheet)},
    {{"old-reading", 0, NULL, "read the file as version 0.1 did", .group = OPTIONS_FILE},
     FIELD(SWITCH, old_reading)},
    {{"reference", 0, "FILE", "a known tour to draw beside ours", OPTIONS_FILE,
      .traits = OF_ONE_KIND | NAMES_FILE},
     FIELD(TEXT, reference)},
};

enum { ENTRY_COUNT = G_N_ELEMENTS(ENTRIES) };

static Recipe defaults(void)
{
    return (Recipe){.costs = RECIPE_UNSET, .settings = run_settings_default()};
}

static void *field(Recipe *recipe, const Entry *entry)
{
    return (char *)recipe + entry->offset;
}

static const void *value_of(const Recipe *recipe, const Entry *entry)
{
    return (const char *)recipe + entry->offset;
}

/* Of the types that own no memory. */
static size_t value_size(ValueType type)
{
    switch (type) {
    case TYPE_SWITCH:
        return sizeof(bool);
    case TYPE_SEED:
        return sizeof(uint64_t);
    case TYPE_KIND:
        return sizeof(const ProblemKind *);
    case TYPE_POSITIVE:
    case TYPE_SECONDS:
        return sizeof(double);
    default:
        return sizeof(int);
    }
}

static const Entry *find_entry(const char *name)
{
    for (int at = 0; at < ENTRY_COUNT; at++) {
        if (strcmp(ENTRIES[at].option.name, name) == 0) {
            return &ENTRIES[at];
        }
    }
    return strcmp(name, FILE_ENTRY.option.name) == 0 ? &FILE_ENTRY : NULL;
}

static void reset(Recipe *recipe, const Entry *entry)
{
    const Recipe initial = defaults();
    if (entry->type == TYPE_TEXT) {
        g_clear_pointer((char **)field(recipe, entry), g_free);
    } else if (entry->type == TYPE_EDITS) {
        g_array_set_size(recipe->edits, 0);
    } else {
        memcpy(field(recipe, entry), value_of(&initial, entry), value_size(entry->type));
    }
}

static GHashTable *files_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
}

Recipe *recipe_new(void)
{
    Recipe *recipe = g_new(Recipe, 1);
    *recipe = defaults();
    recipe->files = files_new();
    recipe->edits = g_array_new(FALSE, FALSE, sizeof(Edit));
    return recipe;
}

Recipe *recipe_copy(const Recipe *recipe)
{
    Recipe *copy = g_memdup2(recipe, sizeof *recipe);
    copy->file = g_strdup(recipe->file);
    for (int at = 0; at < ENTRY_COUNT; at++) {
        if (ENTRIES[at].type == TYPE_TEXT) {
            char **text = field(copy, &ENTRIES[at]);
            *text = g_strdup(*text);
        }
    }
    copy->edits = g_array_new(FALSE, FALSE, sizeof(Edit));
    g_array_append_vals(copy->edits, recipe->edits->data, recipe->edits->len);
    copy->files = files_new();
    GHashTableIter files;
    gpointer path = NULL;
    gpointer bytes = NULL;
    g_hash_table_iter_init(&files, recipe->files);
    while (g_hash_table_iter_next(&files, &path, &bytes)) {
        recipe_keep_file(copy, path, bytes);
    }
    return copy;
}

void recipe_reset_instance(Recipe *recipe)
{
    const RunSettings settings = recipe->settings;
    reset(recipe, &FILE_ENTRY);
    for (int at = 0; at < ENTRY_COUNT; at++) {
        reset(recipe, &ENTRIES[at]);
    }
    g_hash_table_remove_all(recipe->files);
    recipe->sealed = false;
    recipe->settings = settings;
}

void recipe_free(Recipe *recipe)
{
    if (recipe != NULL) {
        recipe_reset_instance(recipe);
        g_hash_table_unref(recipe->files);
        g_array_unref(recipe->edits);
        g_free(recipe);
    }
}

const Option *recipe_option(int index)
{
    return index < ENTRY_COUNT ? &ENTRIES[index].option : NULL;
}

const Option *recipe_find_option(const char *name)
{
    const Entry *entry = find_entry(name);
    return entry == NULL ? NULL : &entry->option;
}

static bool refuse(const Entry *entry, const char *wanted, const char *value, Error *error)
{
    return error_set(error, ERROR_INPUT, "%s%s must be %s, not '%s'", option_dashes(&entry->option),
                     entry->option.name, wanted, value);
}

static bool set_switch(const Entry *entry, const char *value, bool *on, Error *error)
{
    static const char *const YES[] = {"true", "yes", NULL};
    static const char *const NO[] = {"false", "no", NULL};
    if (value != NULL && !g_strv_contains(YES, value) && !g_strv_contains(NO, value)) {
        return refuse(entry, "true or false", value, error);
    }
    *on = value == NULL || g_strv_contains(YES, value);
    return true;
}

static bool set_whole(const Entry *entry, const char *value, void *target, Error *error)
{
    const guint64 least = entry->type == TYPE_COUNT ? 1 : 0;
    const guint64 most = entry->type == TYPE_SEED      ? G_MAXUINT64
                         : entry->type == TYPE_THREADS ? MAX_THREADS
                                                       : PROBLEM_MAX_PLACES;
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(value, 10, least, most, &number, NULL)) {
        g_autofree char *wanted = g_strdup_printf(
            "a whole number from %" G_GUINT64_FORMAT " to %" G_GUINT64_FORMAT, least, most);
        return refuse(entry, wanted, value, error);
    }
    if (entry->type == TYPE_SEED) {
        *(uint64_t *)target = number;
    } else {
        *(int *)target = (int)number;
    }
    return true;
}

static bool set_real(const Entry *entry, const char *value, double *target, Error *error)
{
    double number = 0;
    const bool parsed = number_parse(value, &number);
    if (entry->type == TYPE_SECONDS && (!parsed || number < 0)) {
        return refuse(entry, "a number of seconds, 0 or more", value, error);
    }
    if (entry->type == TYPE_POSITIVE && (!parsed || number <= 0)) {
        return refuse(entry, "a positive number", value, error);
    }
    if (entry->type == TYPE_POSITIVE && (number < SMALLEST_BETA || number > LARGEST_BETA)) {
        return refuse(entry, "between 1e-150 and 1e150", value, error);
    }
    *target = number;
    return true;
}

static bool set_choice(const Entry *entry, const char *value, void *target, Error *error)
{
    const int choice = option_find_choice(&entry->option, value);
    if (choice < 0) {
        g_autofree char *wanted = option_spell_choices(&entry->option);
        return refuse(entry, wanted, value, error);
    }
    if (entry->type == TYPE_KIND) {
        *(const ProblemKind **)target = kind_at(choice);
    } else {
        *(int *)target = choice;
    }
    return true;
}

static bool add_edit(Recipe *recipe, const char *value, Error *error)
{
    Edit edit = {0};
    if (!edit_parse(value, &edit, error)) {
        return false;
    }
    recipe_add_edit(recipe, edit);
    return true;
}

static void set_text(char **target, const char *value)
{
    char *copy = g_strdup(value); /* value may be the old text itself */
    g_free(*target);
    *target = copy;
}

bool recipe_set(Recipe *recipe, const char *name, const char *value, Error *error)
{
    const Entry *entry = find_entry(name);
    if (entry == NULL) {
        return error_set(error, ERROR_INPUT, "unknown option '%s'", name);
    }
    if (entry->type != TYPE_SWITCH && (value == NULL || *value == '\0')) {
        return error_set(error, ERROR_INPUT, "%s needs a value", name);
    }
    void *target = field(recipe, entry);
    switch (entry->type) {
    case TYPE_SWITCH:
        return set_switch(entry, value, target, error);
    case TYPE_POSITIVE:
    case TYPE_SECONDS:
        return set_real(entry, value, target, error);
    case TYPE_KIND:
    case TYPE_CHOICE:
        return set_choice(entry, value, target, error);
    case TYPE_EDITS:
        return add_edit(recipe, value, error);
    case TYPE_TEXT:
        set_text(target, value);
        return true;
    default:
        return set_whole(entry, value, target, error);
    }
}

void recipe_unset(Recipe *recipe, const char *name)
{
    const Entry *entry = find_entry(name);
    if (entry != NULL) {
        reset(recipe, entry);
    }
}

void recipe_add_edit(Recipe *recipe, Edit edit)
{
    g_array_append_val(recipe->edits, edit);
}

static bool is_default(const Recipe *recipe, const Entry *entry)
{
    const Recipe initial = defaults();
    if (entry->type == TYPE_TEXT) {
        return *(char *const *)value_of(recipe, entry) == NULL;
    }
    return memcmp(value_of(recipe, entry), value_of(&initial, entry), value_size(entry->type)) == 0;
}

static char *value_text(const Entry *entry, const void *value)
{
    switch (entry->type) {
    case TYPE_SWITCH:
        return NULL;
    case TYPE_SEED:
        return g_strdup_printf("%" G_GUINT64_FORMAT, *(const guint64 *)value);
    case TYPE_POSITIVE:
    case TYPE_SECONDS:
        return g_strdup(number_exact(*(const double *)value).text);
    case TYPE_CHOICE:
        return g_strdup(entry->option.choice(*(const int *)value));
    case TYPE_KIND:
        return g_strdup((*(const ProblemKind *const *)value)->name);
    case TYPE_TEXT:
        return g_strdup(*(char *const *)value);
    default:
        return g_strdup_printf("%d", *(const int *)value);
    }
}

static void clear_setting(gpointer setting)
{
    g_free(((RecipeSetting *)setting)->value);
}

static void add_setting(GArray *settings, RecipeSetting setting)
{
    g_array_append_val(settings, setting);
}

GArray *recipe_settings(const Recipe *recipe)
{
    GArray *settings = g_array_new(FALSE, FALSE, sizeof(RecipeSetting));
    g_array_set_clear_func(settings, clear_setting);
    for (const Entry *entry = ENTRIES; entry < ENTRIES + ENTRY_COUNT; entry++) {
        if (entry->type == TYPE_EDITS) {
            for (guint at = 0; at < recipe->edits->len; at++) {
                const Edit *edit = &g_array_index(recipe->edits, Edit, at);
                add_setting(settings, (RecipeSetting){&entry->option, edit_text(edit)});
            }
        } else if (!is_default(recipe, entry)) {
            add_setting(settings, (RecipeSetting){&entry->option,
                                                  value_text(entry, value_of(recipe, entry))});
        }
    }
    return settings;
}

GBytes *recipe_file_bytes(const Recipe *recipe, const char *path)
{
    return g_hash_table_lookup(recipe->files, path);
}

void recipe_keep_file(Recipe *recipe, const char *path, GBytes *bytes)
{
    g_hash_table_insert(recipe->files, g_strdup(path), g_bytes_ref(bytes));
}
