/* What the writer and the reader of shards agree on. */
#pragma once

#include "study/ensemble.h"

#define SHARD_FORMAT "fermiscope-shard"
enum { SHARD_VERSION = 1 };

/* A new string: the samples as base64, which is exact and takes a tenth of the memory that parsing
 * as many JSON numbers would. Each is eight little-endian doubles: the energy (NaN for a failure),
 * Sample.cheapest, and the six Moments. */
char *samples_encode(const Ensemble *ensemble);

/* Fills every sample. False where text holds another number of them. */
bool samples_decode(Ensemble *ensemble, const char *text);

/* A new string: a checksum of such text. */
char *samples_checksum(const char *text);
