/* What the parts of the network panel share. */
#pragma once

#include "view/scene/cache.h"

typedef enum {
    SHAPE_MAP,     /* by coordinates, or by distances */
    SHAPE_RING,    /* in the order of the optimum */
    SHAPE_SPOKES,  /* a matching: each optimal pair is a spoke of a wheel */
    SHAPE_COLUMNS, /* rows on the left and columns on the right */
    SHAPE_TIERS,   /* for a crowd: short rungs, row upon row */
} NetworkShape;

/* In cells: the spacing, in lines, below which whole characters would crowd out the links. */
#define NETWORK_ROOM_FOR_DISCS 1.6

/* The same on a map, whose agents are small dots. */
#define NETWORK_ROOM_FOR_CITIES 0.7

/* A network narrower than this leaves room for something beside it. */
#define NETWORK_NARROW_ASPECT 1.2

/* Where the agents are on the canvas. */
typedef struct {
    NetworkShape shape;
    Rect area;
    Vec *places;    /* NAN for an agent that is not drawn */
    double spacing; /* the typical distance between neighbours */
    bool numbered;  /* each agent is drawn as its number */
    Vec origin;     /* maps: the place of the coordinates (0, 0) */
    Vec scale;      /* maps: units for each unit of x and y */
} Network;

Network network_place(Canvas *canvas, Rect area, const Scene *scene);
void network_clear(Network *network);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Network, network_clear)

/* True for nameless pairs, whose picture says little unless it is large. */
bool network_is_of_pairs(const Problem *problem);
/* Of a map's width to its height; 1 for a problem without coordinates. */
double network_aspect(const Problem *problem);

/* On a map of places, a bar of a round distance, at the end of the title's line. */
void network_draw_scale(Canvas *canvas, const Network *network, const Problem *problem);

/* The length on the map, along y, of one unit of cost; 0 where costs are not distances. */
double network_length_of_cost(const Network *network, const Problem *problem);

/* The agents' dots, and as many of their names as fit. */
void network_draw_agents(Canvas *canvas, const Network *network, const Scene *scene);

/* True if discs are asked for, and the costs are distances on the map. */
bool network_has_discs(const Scene *scene);
void network_draw_discs(Canvas *canvas, const Network *network, const Scene *scene);
