/* The {placeholders} in a lesson's texts. */
#include "lesson/lesson.h"

#include "lesson/placeholder.h"
#include "model/text.h"
#include "view/markup.h"

#include <string.h>

enum { DECIMAL = 10, PERCENT = 100 };

static const char UNKNOWN[] = "...";

/* A placeholder as it was typed, with the numbers that follow its name. */
typedef struct {
    const Placeholder *placeholder;
    int numbers[2];
} Call;

/* The next placeholder's opening brace, or NULL. Those of V_{ij} and 10^{3} are not meant. */
static const char *next_opening(const char *text)
{
    const char *brace = strchr(text, '{');
    while (brace != NULL && brace > text && (brace[-1] == '_' || brace[-1] == '^')) {
        brace = strchr(brace + 1, '{');
    }
    return brace;
}

static const Placeholder *placeholder_named(const char *name)
{
    for (const Placeholder *row = PLACEHOLDERS; row->name != NULL; row++) {
        if (g_strcmp0(row->name, name) == 0) {
            return row;
        }
    }
    return NULL;
}

static bool read_numbers(char **words, Call *call, Error *error)
{
    static const char *const FORMS[] = {"", " 3", " 3 7"};
    const Subject subject = call->placeholder->subject;
    const guint wanted = subject == ABOUT_RUN ? 0 : subject == ABOUT_LINK ? 2 : 1;
    bool valid = g_strv_length(words) == wanted;
    for (guint i = 0; valid && i < wanted; i++) {
        gint64 number = 0;
        valid = g_ascii_string_to_signed(words[i], DECIMAL, 1, G_MAXINT, &number, NULL);
        call->numbers[i] = (int)number;
    }
    return valid || error_set(error, ERROR_INPUT, "write this placeholder like {%s%s}",
                              call->placeholder->name, FORMS[wanted]);
}

/* Returns what follows the closing brace, or NULL. */
static const char *read_call(const char *opening, Call *call, Error *error)
{
    const char *closing = strchr(opening, '}');
    if (closing == NULL) {
        error_set(error, ERROR_INPUT, "a '{' is never closed");
        return NULL;
    }
    g_autofree char *inside = g_strndup(opening + 1, (gsize)(closing - opening - 1));
    g_auto(GStrv) words = g_strsplit(g_strstrip(inside), " ", -1);
    *call = (Call){.placeholder = placeholder_named(words[0])};
    if (call->placeholder == NULL) {
        error_set(error, ERROR_INPUT, "unknown placeholder {%s}; 'man fermiscope' lists them",
                  inside);
        return NULL;
    }
    return read_numbers(words + 1, call, error) ? closing + 1 : NULL;
}

static bool find_agent(const Problem *problem, int number, bool is_column, int *agent, Error *error)
{
    const int first = is_column ? problem->rows : 0;
    const int end = is_column || problem->rows == 0 ? problem->n : problem->rows;
    if (number > end - first) {
        return error_set(error, ERROR_INPUT, "a placeholder names number %d, but there are only %d",
                         number, end - first);
    }
    *agent = first + number - 1;
    return true;
}

static bool find_agents(const Call *call, Question *question, Error *error)
{
    const Subject subject = call->placeholder->subject;
    return subject == ABOUT_RUN ||
           (find_agent(question->problem, call->numbers[0], subject == ABOUT_COLUMN, &question->i,
                       error) &&
            (subject != ABOUT_LINK ||
             find_agent(question->problem, call->numbers[1], true, &question->j, error)));
}

bool lesson_check_text(const char *text, const Problem *problem, Error *error)
{
    Question question = {.problem = problem};
    for (const char *at = next_opening(text); at != NULL; at = next_opening(at)) {
        Call call = {0};
        at = read_call(at, &call, error);
        if (at == NULL || (problem != NULL && !find_agents(&call, &question, error))) {
            return false;
        }
    }
    return true;
}

static char *multitude(double count)
{
    static const double MILLION = 1e6;
    static const double BILLION = 1e9;
    if (count < MILLION) {
        return g_strdup_printf("%.0f", count);
    }
    if (count < BILLION) {
        return g_strdup_printf("%.0f million", count / MILLION);
    }
    g_autofree char *digits = g_strdup_printf("%.0e", count);
    return g_strdup_printf("%c×10^{%s}", digits[0], digits + strlen("1e+") + (digits[3] == '0'));
}

static char *answer(const Call *call, Question question)
{
    Error ignored = {0};
    const bool answerable = question.frame != NULL && find_agents(call, &question, &ignored);
    const double value = answerable ? call->placeholder->value(&question) : NAN;
    const AnswerKind kind = call->placeholder->kind;
    if (isnan(value)) {
        return g_strdup(UNKNOWN);
    }
    if (kind == ANSWER_AGENT) {
        g_autofree char *label = problem_label(question.problem, (int)value);
        return markup_escape(label);
    }
    if (kind == ANSWER_MULTITUDE) {
        return multitude(value);
    }
    if (kind == ANSWER_SHARE) {
        return g_strdup_printf("%.1f", fmax(0, PERCENT * value));
    }
    return g_strdup(
        number_short(kind == ANSWER_COST ? problem_shown(question.problem, value) : value).text);
}

char *lesson_without_hints(const char *text)
{
    g_auto(GStrv) parts = g_regex_split_simple(" *\\[\\[.*?\\]\\]", text, 0, 0);
    return g_strstrip(g_strjoinv("", parts));
}

bool lesson_hints_are_whole(const char *text)
{
    g_autofree char *rest = lesson_without_hints(text);
    return strstr(rest, "[[") == NULL && strstr(rest, "]]") == NULL;
}

char *lesson_fill(const char *text, const Timeline *timeline, const Frame *frame)
{
    const Question question = {.timeline = timeline,
                               .problem = timeline_problem(timeline),
                               .frame = frame,
                               .progress = timeline_progress(timeline)};
    g_auto(GStrv) parts = g_regex_split_simple("\\[\\[|\\]\\]", text, 0, 0);
    g_autofree char *unbracketed = g_strjoinv("", parts);
    text = unbracketed;
    GString *filled = g_string_new(NULL);
    Error ignored = {0};
    for (const char *opening = NULL; (opening = next_opening(text)) != NULL;) {
        Call call = {0};
        const char *rest = read_call(opening, &call, &ignored);
        if (rest == NULL) {
            break;
        }
        g_autofree char *value = answer(&call, question);
        g_string_append_len(filled, text, opening - text);
        g_string_append(filled, value);
        text = rest;
    }
    g_string_append(filled, text);
    return g_string_free(filled, FALSE);
}
