/* Agents in the order of a number that each has. */
#pragma once

#pragma once

typedef enum { FALLING = -1, RISING = 1 } Direction;

/* Sorts by key[agent]; equal keys keep their order. */
void agents_order_by(int *agents, int count, const int *key, Direction direction);
