/* Disjoint sets over an array of parents. */
#pragma once

#include <glib.h>

/* count sets of one item each, for g_free. */
static inline int *disjoint_new(int count)
{
    int *parent = g_new0(int, count);
    for (int i = 0; i < count; i++) {
        parent[i] = i;
    }
    return parent;
}

static inline int disjoint_find(int *parent, int item)
{
    while (parent[item] != item) {
        parent[item] = parent[parent[item]];
        item = parent[item];
    }
    return item;
}

/* The root of b's set becomes the root of both. */
static inline void disjoint_join(int *parent, int a, int b)
{
    int root = disjoint_find(parent, b);
    parent[disjoint_find(parent, a)] = root;
}
