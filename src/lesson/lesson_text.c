/* The {placeholders} in a lesson's texts. */
#include "lesson/lesson.h"

#include "lesson/placeholder.h"
#include "model/text.h"
#include "view/markup.h"

#include <string.h>

enum { PERCENT = 100, LONGEST_NAME = 120, MOST_LISTED = 40 };

static const char UNKNOWN[] = "...";

/* A placeholder as it was typed, with the agents that follow its name. */
typedef struct {
    const Placeholder *placeholder;
    char agents[2][LONGEST_NAME]; /* names or numbers */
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

/* Two agents stand apart by a comma, or where there is none by a space. */
static bool read_agents(const char *text, Call *call, Error *error)
{
    static const char *const FORMS[] = {"", " 3", " 3 7"};
    const Subject subject = call->placeholder->subject;
    const guint wanted = subject == ABOUT_RUN ? 0 : subject == ABOUT_LINK ? 2 : 1;
    g_auto(GStrv) words =
        g_strsplit(text, strchr(text, ',') != NULL ? "," : " ", wanted == 1 ? 1 : -1);
    bool valid = g_strv_length(words) == wanted;
    for (guint i = 0; valid && i < wanted; i++) {
        g_strstrip(words[i]);
        valid = g_strlcpy(call->agents[i], words[i], LONGEST_NAME) < LONGEST_NAME &&
                strchr("0-", *words[i]) == NULL;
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
    g_auto(GStrv) words = g_strsplit(g_strstrip(inside), " ", 2);
    *call = (Call){.placeholder = placeholder_named(words[0])};
    if (call->placeholder == NULL) {
        error_set(error, ERROR_INPUT, "unknown placeholder {%s}; 'man fermiscope' lists them",
                  inside);
        return NULL;
    }
    return read_agents(words[1] != NULL ? words[1] : "", call, error) ? closing + 1 : NULL;
}

static bool find_agent(const Problem *problem, const char *name, bool is_column, int *agent,
                       Error *error)
{
    const int first = is_column ? problem->rows : 0;
    const int end = is_column || problem->rows == 0 ? problem->n : problem->rows;
    *agent = problem_find_agent(problem, name, first, end);
    if (*agent < 0 && g_ascii_isdigit(*name)) {
        return error_set(error, ERROR_INPUT, "a placeholder names number %s, but there are only %d",
                         name, end - first);
    }
    return *agent >= 0 ||
           error_set(error, ERROR_INPUT, "a placeholder names \"%s\", who is not here", name);
}

static bool find_agents(const Call *call, Question *question, Error *error)
{
    const Subject subject = call->placeholder->subject;
    return subject == ABOUT_RUN ||
           (find_agent(question->problem, call->agents[0], subject == ABOUT_COLUMN, &question->i,
                       error) &&
            (subject != ABOUT_LINK ||
             find_agent(question->problem, call->agents[1], true, &question->j, error)));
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

/* The best configuration in words. */
static char *spell_best(const Problem *problem, Solution best)
{
    GString *text = g_string_new(NULL);
    for (int at = 0; at < MIN(best.links.count, MOST_LISTED); at++) {
        g_autofree char *first =
            problem_label(problem, best.tour != NULL ? best.tour[at] : best.links.items[at].i);
        g_autofree char *second =
            best.tour != NULL ? NULL : problem_label(problem, best.links.items[at].j);
        g_autofree char *link = g_strconcat(first, second != NULL ? "–" : NULL, second, NULL);
        g_autofree char *escaped = markup_escape(link);
        g_string_append_printf(text, "%s%s", at > 0 ? ", " : "", escaped);
    }
    return g_string_free(g_string_append(text, best.links.count > MOST_LISTED ? " and more" : ""),
                         FALSE);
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
    if (kind == ANSWER_BEST) {
        return spell_best(question.problem, question.progress.best);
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

bool lesson_check_values(const char *text, const Timeline *timeline, const Frame *frame,
                         Error *error)
{
    const Question question = {timeline, timeline_problem(timeline), frame,
                               .progress = timeline_progress(timeline)};
    for (const char *at = next_opening(text); at != NULL; at = next_opening(at)) {
        Call call = {0};
        at = read_call(at, &call, error);
        g_autofree char *value = at != NULL ? answer(&call, question) : NULL;
        if (value == NULL || strcmp(value, UNKNOWN) == 0) {
            return value != NULL &&
                   error_set(error, ERROR_INPUT, "{%s} has no value at this moment of the run",
                             call.placeholder->name);
        }
    }
    return true;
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
