/* A study for people to read. */
#include "export/study_file.h"

#include "model/text.h"

#include <math.h>

static NumberText figure_text(double value)
{
    NumberText text = {"-"};
    if (isfinite(value)) {
        g_snprintf(text.text, sizeof text.text, "%.6g", value);
    }
    return text;
}

static NumberText beta_text(const Ensemble *point)
{
    return point->beta > 0 ? figure_text(point->beta) : (NumberText){"frozen"};
}

static const char *theory_meaning(Theory theory)
{
    if (isnan(theory.value)) {
        return "none is known for this problem with these costs";
    }
    return theory.exact ? "exact at this N, when frozen" : "the limit of large N, when frozen";
}

static void write_point(FILE *stream, const Ensemble *point)
{
    EnsembleSummary s = ensemble_summary(point);
    (void)fprintf(
        stream,
        "N             %d\n"
        "beta          %s\n"
        "realisations  %d\n"
        "failed        %d\n"
        "mean U        %s\n"
        "stderr        %s\n"
        "sd            %s\n"
        "theory        %s (%s)\n"
        "Pearson r     %s (of mu with the mean of an agent's cheapest 5 %% of links)\n",
        point->n, beta_text(point).text, s.solved + s.failed, s.failed, figure_text(s.mean).text,
        number_short(s.standard_error).text, number_short(s.sd).text,
        figure_text(point->theory.value).text, theory_meaning(point->theory),
        isnan(moments_pearson(s.agents)) ? "-" : number_short(moments_pearson(s.agents)).text);
}

static void write_sweep(FILE *stream, const Study *study)
{
    (void)fprintf(stream, "\n%6s %9s %8s %6s %10s %10s %9s %7s %9s\n", "N", "beta", "solved",
                  "failed", "mean U", "stderr", "sd", "r", "theory");
    for (guint i = 0; i < study->points->len; i++) {
        const Ensemble *point = study_point(study, i);
        EnsembleSummary s = ensemble_summary(point);
        (void)fprintf(
            stream, "%6d %9s %8d %6d %10s %10s %9s %7s %9s\n", point->n, beta_text(point).text,
            s.solved, s.failed, figure_text(s.mean).text, number_short(s.standard_error).text,
            number_short(s.sd).text,
            isnan(moments_pearson(s.agents)) ? "-" : number_short(moments_pearson(s.agents)).text,
            figure_text(point->theory.value).text);
    }
    (void)fputc('\n', stream);
}

void study_write_summary(FILE *stream, const Study *study)
{
    const Ensemble *first = study_point(study, 0);
    (void)fprintf(stream, "problem       %s", study->problem);
    if (first->k > 0) {
        (void)fprintf(stream, ", k = %d", first->k);
    }
    (void)fprintf(stream, ", %s costs%s%s\n", study->costs,
                  study->method != METHOD_FERMI ? ", by " : "",
                  study->method != METHOD_FERMI ? method_name(study->method) : "");
    if (study->points->len == 1) {
        write_point(stream, first);
    } else {
        write_sweep(stream, study);
    }
    (void)fprintf(stream, "seconds       %.3f\n", study->seconds);
}
