/* The figures and names that a lesson's text can take from the run. */
#pragma once

#include "solver/timeline.h"

typedef struct {
    const Timeline *timeline;
    const Problem *problem;
    const Frame *frame;
    Progress progress;
    int i, j; /* the agents that the placeholder names */
} Question;

/* Which agents follow the name. With two sides, a link is a row and then a column. */
typedef enum { ABOUT_RUN, ABOUT_AGENT, ABOUT_COLUMN, ABOUT_LINK } Subject;

/* What the value is, and so how it prints. */
typedef enum {
    ANSWER_NUMBER,
    ANSWER_COST,      /* in the minimised sign */
    ANSWER_SHARE,     /* printed as a percentage, without the sign % */
    ANSWER_MULTITUDE, /* a count that may be astronomical */
    ANSWER_AGENT,
    ANSWER_BEST, /* the best configuration, in words */
} AnswerKind;

typedef struct {
    const char *name;
    Subject subject;
    AnswerKind kind;
    double (*value)(const Question *question); /* NAN while it is unknown */
} Placeholder;

/* Ends with {0}. */
extern const Placeholder PLACEHOLDERS[];
