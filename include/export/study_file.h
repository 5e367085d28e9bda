/* A study as text, as JSON, as CSV, and as a shard that a later run merges. */
#pragma once

#include "study/study.h"

#include <stdio.h>

void study_write_summary(FILE *stream, const Study *study);

/* The figures of the last point, and for a sweep those of every point under "sweep". */
void study_write_json(FILE *stream, const Study *study);

/* A row for each realisation; for a sweep, a row for each point. */
void study_write_csv(FILE *stream, const Study *study);

/* The same object as study_write_json, with the format's version and every sample added. */
void study_write_shard(FILE *stream, const Study *study);

/* Anything but a whole shard of a version that we know is an ERROR_INPUT that names the path. */
Study *study_read_shard(const char *path, Error *error);
