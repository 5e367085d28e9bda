/* Reading a lesson: lines become entries, and the entries of a section become a step.
 * GKeyFile would do for the syntax, but it forgets line numbers and has no continued lines. */
#include "lesson/lesson.h"

#include "model/text.h"
#include "view/words.h"

#include <string.h>

enum { DECIMAL = 10 };

static const char SIGNATURE[] = "fermiscope lesson ";
static const char THEN[] = "then "; /* before an option that comes in with the answer */
/* Each begins with those that format 1 lacks. */
enum { NEW_LESSON_TEXTS = 3, NEW_STEP_TEXTS = 2 };
static const char *const LESSON_TEXTS[] = {"lecture", "worksheet", "any-seed", "title",
                                           "summary", "number",    NULL};
static const char *const STEP_TEXTS[] = {"task", "solution", "caption", "question", "answer", NULL};
static const char *const TASKS[TASK_COUNT] = {"none", "pairs", "tour", "number", "bids"};

typedef struct {
    int line;
    char *key; /* NULL for a step's heading */
    char *value;
} Entry;

typedef struct {
    const char *origin;
    GArray *entries;  /* of Entry */
    int format;       /* 0 until the first line has named it */
    bool after_break; /* the next line of a text begins a paragraph */
    bool continues;   /* an indented line would belong to the last entry */
    Error *error;
    GPtrArray *mistakes; /* NULL to stop at the first */
} Reader;

/* Entries [first, end) of one section. */
typedef struct {
    const Entry *first, *end;
} Section;

static void entry_clear(gpointer data)
{
    Entry *entry = data;
    g_free(entry->key);
    g_free(entry->value);
}

/* Puts the place before the message that the error holds. True where reading is to go on. */
static bool fail_at(const Reader *reader, int line)
{
    error_prefix(reader->error, "%s:%d: ", reader->origin, line);
    if (reader->mistakes != NULL) {
        g_ptr_array_add(reader->mistakes, g_strdup(reader->error->message));
    }
    return reader->mistakes != NULL;
}

static const char *const *step_texts(const Reader *reader)
{
    return STEP_TEXTS + (reader->format < 2 ? NEW_STEP_TEXTS : 0);
}

static bool refuse(const Reader *reader, int line, const char *message)
{
    error_set(reader->error, ERROR_INPUT, "%s", message);
    return fail_at(reader, line);
}

static bool read_signature(Reader *reader, const char *text, int line)
{
    gint64 format = 0;
    if (!g_str_has_prefix(text, SIGNATURE) ||
        !g_ascii_string_to_signed(text + strlen(SIGNATURE), DECIMAL, 1, G_MAXINT, &format, NULL)) {
        refuse(reader, line, "a lesson begins with the line 'fermiscope lesson 2'");
        return false;
    }
    if (format > LESSON_FORMAT) {
        error_set(reader->error, ERROR_INPUT,
                  "this lesson is in format %d, which needs a newer fermiscope", (int)format);
        fail_at(reader, line);
        return false;
    }
    reader->format = (int)format;
    return true;
}

static char *trimmed(const char *start, const char *end)
{
    return g_strstrip(g_strndup(start, (gsize)(end - start)));
}

/* Placeholders are checked line by line, so that a mistake is reported on its own. */
static bool extend_entry(Reader *reader, const char *text, int line)
{
    Entry *last = &g_array_index(reader->entries, Entry, reader->entries->len - 1);
    g_autofree char *before = last->value;
    const bool rich = reader->format >= 2 && g_strv_contains(STEP_TEXTS, last->key);
    const bool item = rich && g_str_has_prefix(text, "- ");
    const bool formula = rich && g_str_has_prefix(text, WORDS_FORMULA);
    const char *joint = *before == '\0'                                    ? ""
                        : item || formula || (rich && reader->after_break) ? "\n"
                                                                           : " ";
    last->value =
        g_strconcat(before, joint, item ? WORDS_ITEM : "", text + (item ? strlen("- ") : 0), NULL);
    reader->after_break = formula;
    return !g_strv_contains(STEP_TEXTS, last->key) ||
           lesson_check_text(text, NULL, reader->error) || fail_at(reader, line);
}

static bool read_entry(Reader *reader, const char *text, int line)
{
    const char *end = text + strlen(text);
    const char *colon = text + strspn(text, G_CSET_a_2_z G_CSET_A_2_Z "-_ ");
    if (text[0] == '[' && end[-1] == ']') {
        const Entry heading = {line, NULL, trimmed(text + 1, end - 1)};
        g_array_append_val(reader->entries, heading);
        reader->continues = false;
        return true;
    }
    if (*colon != ':' || colon == text) {
        return refuse(reader, line,
                      "expected '[A step's title]' or 'name: value'; to continue a text, indent "
                      "the line");
    }
    g_autofree char *key = trimmed(text, colon);
    g_autofree char *value = trimmed(colon + 1, end);
    const Entry entry = {line, g_ascii_strdown(key, -1), g_strdup("")};
    g_array_append_val(reader->entries, entry);
    reader->continues = true;
    return extend_entry(reader, value, line);
}

static bool read_line(Reader *reader, const char *raw, int line)
{
    if (!g_utf8_validate(raw, -1, NULL)) {
        return refuse(reader, line, "this is not UTF-8; save the lesson as UTF-8 text");
    }
    g_autofree char *text = text_clean(raw);
    const bool indented = text[0] == ' ';
    const bool is_comment = text[0] == '#';
    g_strstrip(text);
    if (*text == '\0' || is_comment) {
        reader->after_break |= !is_comment;
        return true;
    }
    if (reader->format == 0) {
        return read_signature(reader, text, line);
    }
    return indented && reader->continues ? extend_entry(reader, text, line)
                                         : read_entry(reader, text, line);
}

static bool read_entries(Reader *reader, const char *text)
{
    static const char BYTE_ORDER_MARK[] = "\uFEFF";
    g_autoptr(GString) unified = g_string_new(
        g_str_has_prefix(text, BYTE_ORDER_MARK) ? text + strlen(BYTE_ORDER_MARK) : text);
    g_string_replace(unified, "\r\n", "\n", 0);
    g_auto(GStrv) lines = g_strsplit_set(unified->str, "\r\n", -1);
    for (int i = 0; lines[i] != NULL; i++) {
        if (!read_line(reader, lines[i], i + 1)) {
            return false;
        }
    }
    return reader->format > 0 || read_signature(reader, "", 1);
}

static Section section_from(const Entry *first, const Entry *limit)
{
    Section section = {first, first};
    while (section.end < limit && section.end->key != NULL) {
        section.end++;
    }
    return section;
}

static const Entry *find(Section section, const char *key)
{
    for (const Entry *entry = section.first; entry < section.end; entry++) {
        if (strcmp(entry->key, key) == 0) {
            return entry;
        }
    }
    return NULL;
}

static char *copy_value(Section section, const char *key)
{
    const Entry *entry = find(section, key);
    return entry != NULL ? g_strdup(entry->value) : NULL;
}

static bool is_for_answer(const Entry *entry)
{
    return g_str_has_prefix(entry->key, THEN);
}

static bool is_words_only(const Reader *reader, const Entry *entry)
{
    return reader->format >= 2 && entry != NULL && strcmp(entry->key, "panel") == 0 &&
           strcmp(entry->value, "none") == 0;
}

static bool apply_entry(const Entry *entry, Section section, const char *const *text_keys,
                        Shot *shot, Error *error)
{
    const char *option = entry->key + (is_for_answer(entry) ? strlen(THEN) : 0);
    const Entry *earliest = find(section, entry->key);
    if (is_for_answer(entry) && find(section, "answer") == NULL) {
        return error_set(error, ERROR_INPUT, "'%s' needs a step with an answer", entry->key);
    }
    if (earliest != entry && strcmp(option, "edit") != 0) {
        return error_set(error, ERROR_INPUT, "'%s' was given on line %d already", entry->key,
                         earliest->line);
    }
    if (*entry->value == '\0') {
        return error_set(error, ERROR_INPUT, "'%s' has nothing after it", entry->key);
    }
    if (g_strv_contains(text_keys, entry->key)) {
        return lesson_hints_are_whole(entry->value) ||
               error_set(error, ERROR_INPUT, "a hint needs both its '[[' and its ']]'");
    }
    if (shot_find_option(option) == NULL) {
        g_autofree char *keys = g_strjoinv(", ", (char **)text_keys);
        return error_set(error, ERROR_INPUT,
                         "unknown name '%s'; here it can be %s or an option of the viewer",
                         entry->key, keys);
    }
    return shot_set(shot, option, entry->value, error);
}

/* Without a shot for the answer, options meant for one are applied, and so refused, here. */
static bool apply_section(const Reader *reader, Section section, const char *const *text_keys,
                          Shot *shot)
{
    const bool has_answer = find(section, "answer") != NULL;
    for (const Entry *entry = section.first; entry < section.end; entry++) {
        const bool skipped = (has_answer && is_for_answer(entry)) ||
                             (text_keys == step_texts(reader) && is_words_only(reader, entry));
        if (!skipped && !apply_entry(entry, section, text_keys, shot, reader->error) &&
            !fail_at(reader, entry->line)) {
            return false;
        }
    }
    const Entry *beta = find(section, "beta");
    if (beta != NULL && (find(section, "stage") != NULL || find(section, "step") != NULL)) {
        return refuse(reader, beta->line, "give either a beta or a stage and step, not both");
    }
    return true;
}

static bool check_texts(const Reader *reader, Section section, int heading_line)
{
    const Entry *caption = find(section, "caption");
    const Entry *question = find(section, "question");
    const Entry *answer = find(section, "answer");
    if (caption != NULL && question != NULL) {
        return refuse(reader, question->line, "a step has a caption or a question, not both");
    }
    if (question != NULL && answer == NULL) {
        return refuse(reader, question->line, "this question has no answer");
    }
    if (answer != NULL && question == NULL) {
        return refuse(reader, answer->line, "this answer has no question");
    }
    return caption != NULL || question != NULL ||
           refuse(reader, heading_line, "this step needs a caption, or a question and its answer");
}

static bool names_another_instance(Section section, const Shot *common)
{
    const bool is_random = find(section, "n") != NULL || find(section, "costs") != NULL;
    return find(section, "file") != NULL || (is_random && common->recipe->file != NULL);
}

static bool read_answer_shot(const Reader *reader, Section section, LessonStep *step)
{
    step->shot = shot_copy(&step->opening);
    if (find(section, "then stage") != NULL) {
        step->shot.moment.step = 0;
    }
    for (const Entry *entry = section.first; entry < section.end; entry++) {
        step->answer_has_shot = step->answer_has_shot || is_for_answer(entry);
        if (is_for_answer(entry) && step->answer != NULL &&
            !apply_entry(entry, section, step_texts(reader), &step->shot, reader->error) &&
            !fail_at(reader, entry->line)) {
            return false;
        }
    }
    step->opening.view.attempt = (Attempt){
        .open = step->task == TASK_PAIRS || step->task == TASK_TOUR, .cursor = -1, .held = -1};
    step->opening.view.concealed |=
        reader->format >= 2 && step->answer != NULL && find(section, "conceal") == NULL;
    return true;
}

static bool read_task(const Reader *reader, Section section, LessonStep *step)
{
    const Entry *task = reader->format >= 2 ? find(section, "task") : NULL;
    while (task != NULL && step->task < TASK_COUNT && strcmp(TASKS[step->task], task->value) != 0) {
        step->task++;
    }
    if (task != NULL && step->task == TASK_COUNT) {
        step->task = TASK_NONE;
        return refuse(reader, task->line, "a task is pairs, tour, number or bids");
    }
    if (task != NULL && step->task != TASK_NONE && step->task != TASK_BIDS &&
        step->answer == NULL) {
        return refuse(reader, task->line, "this task needs a question and its answer");
    }
    return reader->format < 2 || (step->task == TASK_NUMBER) == (step->solution != NULL) ||
           refuse(reader, step->line, "'task: number' and 'solution:' go together");
}

static bool read_step(const Reader *reader, const Entry *heading, Section section,
                      const Shot *common, LessonStep *step)
{
    *step = (LessonStep){
        .opening = shot_copy(common),
        .title = g_strdup(heading->value),
        .text = copy_value(section, find(section, "question") != NULL ? "question" : "caption"),
        .answer = copy_value(section, "answer"),
        .solution = copy_value(section, "solution"),
        .words_only = is_words_only(reader, find(section, "panel")),
        .line = heading->line,
    };
    if (names_another_instance(section, common)) {
        recipe_reset_instance(step->opening.recipe);
    }
    const bool read = apply_section(reader, section, step_texts(reader), &step->opening) &&
                      check_texts(reader, section, heading->line) &&
                      read_task(reader, section, step) && read_answer_shot(reader, section, step);
    if (read && reader->format < 2 && step->shot.recipe != NULL) {
        step->opening.recipe->old_reading = step->opening.recipe->file != NULL;
        step->shot.recipe->old_reading = step->shot.recipe->file != NULL;
    }
    return read;
}

static bool read_number(const Reader *reader, const Entry *entry, int *value)
{
    gint64 number = 0;
    if (entry != NULL &&
        !g_ascii_string_to_signed(entry->value, DECIMAL, 1, G_MAXINT, &number, NULL)) {
        error_set(reader->error, ERROR_INPUT, "the lesson's %s must be a whole number from 1",
                  entry->key);
        return fail_at(reader, entry->line);
    }
    *value = (int)number;
    return true;
}

static bool read_sections(const Reader *reader, Lesson *lesson)
{
    const Entry *entries = &g_array_index(reader->entries, Entry, 0);
    const Entry *limit = entries + reader->entries->len;
    Section section = section_from(entries, limit);
    g_auto(Shot) common = shot_default();
    if (!apply_section(reader, section, LESSON_TEXTS + (reader->format < 2 ? NEW_LESSON_TEXTS : 0),
                       &common) ||
        !read_number(reader, find(section, "number"), &lesson->number) ||
        !read_number(reader, find(section, "lecture"), &lesson->lecture) ||
        (find(section, "title") == NULL &&
         !refuse(reader, 1, "the lesson needs a 'title:' before its first step"))) {
        return false;
    }
    lesson->format = reader->format;
    lesson->worksheet = copy_value(section, "worksheet");
    lesson->any_seed =
        find(section, "any-seed") != NULL && strcmp(find(section, "any-seed")->value, "yes") == 0;
    lesson->title = copy_value(section, "title");
    lesson->summary = find(section, "summary") ? copy_value(section, "summary") : g_strdup("");
    lesson->steps = g_new0(LessonStep, reader->entries->len);
    while (section.end < limit) {
        const Entry *heading = section.end;
        section = section_from(heading + 1, limit);
        if (!read_step(reader, heading, section, &common, &lesson->steps[lesson->step_count++])) {
            return false;
        }
    }
    return lesson->step_count > 0 || refuse(reader, limit > entries ? limit[-1].line : 1,
                                            "the lesson has no step; begin one with '[A title]'");
}

static Lesson *parse(const char *text, const char *origin, GPtrArray *mistakes, Error *error)
{
    g_autoptr(GArray) entries = g_array_sized_new(FALSE, TRUE, sizeof(Entry), 1);
    g_array_set_clear_func(entries, entry_clear);
    Reader reader = {.origin = origin, .entries = entries, .error = error, .mistakes = mistakes};
    Lesson *lesson = g_new0(Lesson, 1);
    lesson->origin = text_clean(origin);
    if (!read_entries(&reader, text) || !read_sections(&reader, lesson)) {
        lesson_free(lesson);
        return NULL;
    }
    return lesson;
}

Lesson *lesson_parse(const char *text, const char *origin, Error *error)
{
    return parse(text, origin, NULL, error);
}

Lesson *lesson_parse_all(const char *text, const char *origin, GPtrArray *mistakes)
{
    return parse(text, origin, mistakes, &(Error){0});
}

void lesson_free(Lesson *lesson)
{
    if (lesson == NULL) {
        return;
    }
    for (int i = 0; i < lesson->step_count; i++) {
        shot_clear(&lesson->steps[i].opening);
        shot_clear(&lesson->steps[i].shot);
        g_free(lesson->steps[i].title);
        g_free(lesson->steps[i].text);
        g_free(lesson->steps[i].answer);
        g_free(lesson->steps[i].solution);
    }
    g_free(lesson->steps);
    g_free(lesson->origin);
    g_free(lesson->title);
    g_free(lesson->summary);
    g_free(lesson->worksheet);
    g_free(lesson);
}
