#include "export/study_file.h"

#include "export/csv.h"
#include "export/data/shard_format.h"
#include "export/json.h"

#include <math.h>

enum { POINT_FIGURES = 12 };

static const char *const FIGURE_NAMES[POINT_FIGURES + 1] = {
    "n",      "k",         "beta",   "realisations", "failed", "mean", "sd",
    "stderr", "pearson_r", "theory", "mu_mean",      "mu_sd",  NULL};

typedef struct {
    double values[POINT_FIGURES];
} PointFigures;

static double or_nothing(double value)
{
    return value > 0 ? value : NAN;
}

static PointFigures point_figures(const Ensemble *point)
{
    EnsembleSummary s = ensemble_summary(point);
    return (PointFigures){{point->n, or_nothing(point->k), or_nothing(point->beta),
                           s.solved + s.failed, s.failed, s.mean, s.sd, s.standard_error,
                           moments_pearson(s.agents), point->theory.value, s.agents.mean_y,
                           moments_sd_y(s.agents)}};
}

static void put_figures(JsonWriter *json, const Ensemble *point)
{
    PointFigures figures = point_figures(point);
    for (int i = 0; i < POINT_FIGURES; i++) {
        json_put_number(json, FIGURE_NAMES[i], figures.values[i]);
    }
}

static void put_study(JsonWriter *json, const Study *study)
{
    json_put_text(json, "problem", study->problem);
    json_put_text(json, "costs", study->costs);
    json_put_text(json, "method", method_name(study->method));
    put_figures(json, study_point(study, study->points->len - 1));
    json_put_number(json, "seconds", study->seconds);
    json_put_flag(json, "interrupted", study->interrupted);
    if (study->points->len > 1) {
        json_open_list(json, "sweep");
        for (guint i = 0; i < study->points->len; i++) {
            json_open_object(json, NULL);
            put_figures(json, study_point(study, i));
            json_close_object(json);
        }
        json_close_list(json);
    }
}

void study_write_json(FILE *stream, const Study *study)
{
    JsonWriter json = json_start(stream);
    put_study(&json, study);
    json_finish(&json);
}

static void put_samples(JsonWriter *json, const Ensemble *point)
{
    g_autofree char *samples = samples_encode(point);
    g_autofree char *checksum = samples_checksum(samples);
    json_open_object(json, NULL);
    json_put_number(json, "n", point->n);
    json_put_number(json, "k", point->k);
    json_put_number(json, "beta", point->beta);
    json_put_number(json, "theory", point->theory.value);
    json_put_flag(json, "exact", point->theory.exact);
    json_put_number(json, "first_failed", point->first_failed + 1);
    json_put_text(json, "failure", point->failure.message);
    json_put_text(json, "sha256", checksum);
    json_put_text(json, "samples", samples);
    json_close_object(json);
}

void study_write_shard(FILE *stream, const Study *study)
{
    JsonWriter json = json_start(stream);
    json_put_text(&json, "format", SHARD_FORMAT);
    json_put_number(&json, "version", SHARD_VERSION);
    json_put_number(&json, "shard", study->shard.index + 1);
    json_put_number(&json, "shards", study->shard.count);
    json_put_number(&json, "total", study->realisations);
    json_put_text(&json, "options", study->identity);
    put_study(&json, study);
    json_open_list(&json, "points");
    for (guint i = 0; i < study->points->len; i++) {
        put_samples(&json, study_point(study, i));
    }
    json_close_list(&json);
    json_finish(&json);
}

static void write_realisations(Csv *csv, const Ensemble *point)
{
    csv_header(csv, (const char *const[]){"realisation", "energy", "pearson_r", "mu_mean", "mu_sd",
                                          "status", NULL});
    for (int i = 0; i < point->count; i++) {
        const Sample *sample = &point->samples[i];
        bool solved = sample->state == SAMPLE_SOLVED;
        csv_integer(csv, ensemble_realisation(point, i) + 1);
        csv_number(csv, solved ? sample->energy : NAN);
        csv_number(csv, solved ? moments_pearson(sample->agents) : NAN);
        csv_number(csv, solved ? sample->agents.mean_y : NAN);
        csv_number(csv, solved ? moments_sd_y(sample->agents) : NAN);
        csv_text(csv, solved ? "solved" : "failed");
        csv_end_row(csv);
    }
}

void study_write_csv(FILE *stream, const Study *study)
{
    Csv csv = {.stream = stream};
    if (study->points->len == 1) {
        write_realisations(&csv, study_point(study, 0));
        return;
    }
    csv_header(&csv, FIGURE_NAMES);
    for (guint p = 0; p < study->points->len; p++) {
        PointFigures figures = point_figures(study_point(study, p));
        for (int i = 0; i < POINT_FIGURES; i++) {
            csv_number(&csv, figures.values[i]);
        }
        csv_end_row(&csv);
    }
}
