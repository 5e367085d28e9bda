#include "solver/augment/gadget.h"

/* An agent that needs no link bids so little that none is worth it. */
#define NO_BID (-((Whole)1 << 120))

/* Nested sets can have millions of teeth. Sorting and checking one takes as long as so many edges.
 */
static const double TOOTH_WORK = 30;

typedef struct {
    const GadgetTask *task;
    OfferedLink *offered;
    int *first_slot; /* n + 1 */
    GArray *vertices, *edges;
    GArray *link_of_edge; /* of int: the offered link that the edge stands for, or -1 */
} Gadget;

/* Under an upper limit, two slots beyond the links on offer act as any number would. */
static int *count_slots(const GadgetTask *task)
{
    const int n = task->problem->n;
    int *first = g_new0(int, n + 1);
    for (guint at = 0; at < task->offered->len; at++) {
        const Link link = g_array_index(task->offered, OfferedLink, at).link;
        first[link.i + 1]++;
        first[link.j + 1]++;
    }
    for (int i = 0; i < n; i++) {
        first[i + 1] = first[i] + (task->problem->at_most[i] ? MIN(task->need[i], first[i + 1] + 2)
                                                             : task->need[i]);
    }
    return first;
}

double gadget_size(const GadgetTask *task)
{
    g_autofree int *first = count_slots(task);
    double size = 0;
    for (guint at = 0; at < task->offered->len; at++) {
        const Link link = g_array_index(task->offered, OfferedLink, at).link;
        size += first[link.i + 1] - first[link.i] + first[link.j + 1] - first[link.j];
    }
    return size;
}

static int slots_of(const Gadget *gadget, int agent)
{
    return gadget->first_slot[agent + 1] - gadget->first_slot[agent];
}

static bool is_direct(const Gadget *gadget, Link link)
{
    return link.i != link.j && (slots_of(gadget, link.i) == 1 || slots_of(gadget, link.j) == 1);
}

/* Lowers potentials until no direct link costs less than its two. Ends can take up any difference.
 */
static Whole *feasible_potentials(const Gadget *gadget)
{
    const Problem *problem = gadget->task->problem;
    Whole *mu = g_memdup2(gadget->task->mu, problem->n * sizeof(Whole));
    for (int i = 0; i < problem->n; i++) {
        mu[i] = problem->at_most[i] ? MIN(mu[i], 0) : mu[i];
    }
    for (guint at = 0; at < gadget->task->offered->len; at++) {
        const Link link = gadget->offered[at].link;
        const Whole slack = gadget->offered[at].cost - mu[link.i] - mu[link.j];
        if (slack < 0 && is_direct(gadget, link)) {
            mu[slots_of(gadget, link.i) == 1 ? link.i : link.j] += slack;
        }
    }
    return mu;
}

static int add_vertex(Gadget *gadget, Whole potential, bool optional)
{
    g_array_append_vals(gadget->vertices, &(Vertex){potential, NO_MATE, optional, -1}, 1);
    return (int)gadget->vertices->len - 1;
}

/* Matches its ends at once, where it is tight and both are free. */
static void add_edge(Gadget *gadget, int a, int b, Whole cost, int link)
{
    Vertex *vertices = (Vertex *)gadget->vertices->data;
    if (vertices[a].edge == NO_MATE && vertices[b].edge == NO_MATE &&
        cost == vertices[a].potential + vertices[b].potential) {
        vertices[a].edge = vertices[b].edge = (int)gadget->edges->len;
    }
    g_array_append_vals(gadget->edges, &(Edge){{a, b}, cost}, 1);
    g_array_append_val(gadget->link_of_edge, link);
}

static void join_to_slots(Gadget *gadget, int vertex, int agent, Whole cost, int link)
{
    for (int slot = gadget->first_slot[agent]; slot < gadget->first_slot[agent + 1]; slot++) {
        add_edge(gadget, vertex, slot, cost, link);
    }
}

static void add_link(Gadget *gadget, int index, const Whole *mu)
{
    OfferedLink *offered = &gadget->offered[index];
    const Link link = offered->link;
    const Whole left = offered->cost - mu[link.i];
    offered->end = -1;
    if (is_direct(gadget, link)) {
        const int single = slots_of(gadget, link.i) == 1 ? link.i : link.j;
        join_to_slots(gadget, gadget->first_slot[single], link.i + link.j - single, offered->cost,
                      index);
        return;
    }
    const bool loop = link.i == link.j;
    offered->end = add_vertex(gadget, MIN(left, loop ? 0 : mu[link.j]), loop);
    if (!loop) {
        const int other = add_vertex(gadget, -mu[link.j], false);
        add_edge(gadget, offered->end, other, 0, -1);
        join_to_slots(gadget, other, link.j, 0, -1);
    }
    join_to_slots(gadget, offered->end, link.i, offered->cost, index);
}

static Links read_links(const Gadget *gadget, const Matching *matching)
{
    const Links forced = gadget->task->problem->forced;
    Links links = {g_renew(Link, links_copy(forced).items,
                           forced.count + gadget->first_slot[gadget->task->problem->n] + 1),
                   forced.count};
    for (int e = 0; e < matching->edge_count; e++) {
        const int index = g_array_index(gadget->link_of_edge, int, e);
        if (index >= 0 && matching->vertices[matching->edges[e].ends[0]].edge == e) {
            links.items[links.count++] = gadget->offered[index].link;
        }
    }
    links_sort(links);
    return links;
}

static int set_of_agent(const Gadget *gadget, const Matching *matching, int agent)
{
    return slots_of(gadget, agent) > 0 ? matching->vertices[gadget->first_slot[agent]].set : -1;
}

/* The link is a tooth of each set from `set` upwards that does not hold its far agent, up to one
 * that holds its far end. */
static void add_teeth(const Matching *matching, Link link, int set, int far_end, int far_agent,
                      Certificate *certificate)
{
    const BlossomSet *sets = (const BlossomSet *)matching->sets->data;
    for (; set >= 0 && !(far_end >= set && far_end < sets[set].end) &&
           !(far_agent >= set && far_agent < sets[set].end);
         set = sets[set].parent) {
        g_array_append_vals(certificate->teeth, &(Tooth){link, set}, 1);
    }
}

static Certificate read_potentials(const Gadget *gadget, const Matching *matching)
{
    const Problem *problem = gadget->task->problem;
    Certificate certificate = certificate_new(problem->n, gadget->task->grid);
    for (guint s = 0; s < matching->sets->len; s++) {
        const BlossomSet *set = &g_array_index(matching->sets, BlossomSet, s);
        g_array_append_vals(certificate.sets, &(CertifiedSet){set->lambda, set->parent, false}, 1);
    }
    for (int i = 0; i < problem->n; i++) {
        const Membership member = {i, set_of_agent(gadget, matching, i)};
        certificate.mu[i] =
            slots_of(gadget, i) > 0 ? matching->vertices[gadget->first_slot[i]].potential : NO_BID;
        g_array_append_vals(certificate.members, &member, member.set >= 0);
    }
    const int offered = (int)gadget->task->offered->len;
    for (int at = -problem->forced.count;
         at < offered && TOOTH_WORK * certificate.teeth->len <= matching->work_left; at++) {
        const Link link = at < 0 ? problem->forced.items[-at - 1] : gadget->offered[at].link;
        const int end = at < 0 ? 0 : gadget->offered[at].end;
        const bool loop = link.i == link.j;
        if (end < 0) {
            continue;
        }
        /* A forced link has no ends of its own, and leaves every set that it can. */
        const int agents[] = {set_of_agent(gadget, matching, link.i),
                              loop ? -1 : set_of_agent(gadget, matching, link.j)};
        const int ends[] = {at < 0 ? agents[0] : matching->vertices[end].set,
                            at < 0 || loop ? agents[1] : matching->vertices[end + 1].set};
        add_teeth(matching, link, ends[0], ends[1], agents[1], &certificate);
        add_teeth(matching, link, ends[1], ends[0], agents[0], &certificate);
    }
    return certificate;
}

MatchingEnd gadget_solve(const GadgetTask *task, Matching *matching, Links *links,
                         Certificate *certificate)
{
    g_autofree int *first_slot = count_slots(task);
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(Vertex));
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    g_autoptr(GArray) link_of_edge = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) sets = g_array_new(FALSE, FALSE, sizeof(BlossomSet));
    Gadget gadget = {task,        (OfferedLink *)task->offered->data, first_slot, vertices, edges,
                     link_of_edge};
    g_autofree Whole *mu = feasible_potentials(&gadget);
    for (int i = 0; i < task->problem->n; i++) {
        for (int slot = 0; slot < slots_of(&gadget, i); slot++) {
            add_vertex(&gadget, mu[i], task->problem->at_most[i]);
        }
    }
    for (guint at = 0; at < task->offered->len; at++) {
        add_link(&gadget, (int)at, mu);
    }
    matching->vertices = (Vertex *)vertices->data;
    matching->vertex_count = (int)vertices->len;
    matching->edges = (const Edge *)edges->data;
    matching->edge_count = (int)edges->len;
    matching->sets = sets;
    const MatchingEnd end = blossom_match(matching);
    *links = read_links(&gadget, matching);
    *certificate = read_potentials(&gadget, matching);
    matching->work_left -= TOOTH_WORK * certificate->teeth->len;
    if (matching->work_left >= 0 && !atomic_load(matching->stop)) {
        certificate_sort(certificate);
    }
    return end;
}
