#include "model/arrangement.h"

Arrangement *arrangement_copy(const Arrangement *arrangement)
{
    if (arrangement == NULL) {
        return NULL;
    }
    const size_t guests = arrangement->guests;
    const Plan *plan = &arrangement->plan;
    const size_t seats = plan->seats;
    Arrangement *copy = g_memdup2(arrangement, sizeof *arrangement);
    copy->preference = g_memdup2(arrangement->preference, guests * guests * sizeof(double));
    copy->plan.weight = g_memdup2(plan->weight, seats * seats * sizeof(double));
    copy->plan.places = g_memdup2(plan->places, seats * sizeof(Point));
    copy->plan.furniture = g_memdup2(plan->furniture, plan->furniture_count * sizeof(Furniture));
    return copy;
}

void arrangement_free(Arrangement *arrangement)
{
    if (arrangement != NULL) {
        g_free(arrangement->preference);
        plan_clear(&arrangement->plan);
        g_free(arrangement);
    }
}

double arrangement_cost(const Arrangement *arrangement, const int *seat)
{
    const int guests = arrangement->guests;
    double cost = 0;
    for (int i = 0; i < guests; i++) {
        for (int j = 0; j < guests && seat[i] >= 0; j++) {
            if (seat[j] >= 0) {
                cost += arrangement->preference[i * guests + j] *
                        arrangement->plan.weight[seat[i] * arrangement->plan.seats + seat[j]];
            }
        }
    }
    return cost;
}

int *arrangement_seats(const Arrangement *arrangement, Links links)
{
    int *seat = g_new(int, arrangement->guests);
    for (int i = 0; i < arrangement->guests; i++) {
        seat[i] = -1;
    }
    for (int at = 0; at < links.count; at++) {
        seat[links.items[at].i] = links.items[at].j - arrangement->guests;
    }
    return seat;
}

Links arrangement_links(const Arrangement *arrangement, const int *seat)
{
    Links links = {g_new(Link, arrangement->guests), 0};
    for (int i = 0; i < arrangement->guests; i++) {
        if (seat[i] >= 0) {
            links.items[links.count++] = (Link){i, arrangement->guests + seat[i]};
        }
    }
    return links;
}
