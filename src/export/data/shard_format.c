#include "export/data/shard_format.h"

#include <math.h>

enum { SAMPLE_FIELDS = 8 };

typedef union {
    double value;
    guint64 bits;
} Word;

char *samples_encode(const Ensemble *ensemble)
{
    size_t count = (size_t)ensemble->count * SAMPLE_FIELDS;
    g_autofree guint64 *words = g_new(guint64, count + 1);
    for (size_t i = 0; i < (size_t)ensemble->count; i++) {
        const Sample *sample = &ensemble->samples[i];
        const Moments *m = &sample->agents;
        double energy = sample->state == SAMPLE_SOLVED ? sample->energy : NAN;
        const double fields[SAMPLE_FIELDS] = {
            energy, sample->cheapest, m->count, m->mean_x, m->mean_y, m->xx, m->xy, m->yy};
        for (int f = 0; f < SAMPLE_FIELDS; f++) {
            words[i * SAMPLE_FIELDS + f] = GUINT64_TO_LE((Word){.value = fields[f]}.bits);
        }
    }
    return g_base64_encode((const guchar *)words, count * sizeof *words);
}

bool samples_decode(Ensemble *ensemble, const char *text)
{
    gsize size = 0;
    g_autofree guint64 *words = (guint64 *)g_base64_decode(text, &size);
    if (size != (size_t)ensemble->count * SAMPLE_FIELDS * sizeof *words) {
        return false;
    }
    for (size_t i = 0; i < (size_t)ensemble->count; i++) {
        double fields[SAMPLE_FIELDS];
        for (int f = 0; f < SAMPLE_FIELDS; f++) {
            fields[f] = (Word){.bits = GUINT64_FROM_LE(words[i * SAMPLE_FIELDS + f])}.value;
        }
        Sample *sample = &ensemble->samples[i];
        sample->energy = fields[0];
        sample->cheapest = fields[1];
        sample->agents =
            (Moments){fields[2], fields[3], fields[4], fields[5], fields[6], fields[7]};
        sample->state = isfinite(sample->energy) ? SAMPLE_SOLVED : SAMPLE_FAILED;
    }
    return true;
}

char *samples_checksum(const char *text)
{
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}
