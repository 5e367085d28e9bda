#include "solver/newton.h"

#include <string.h>
enum { MOST_ITERATIONS = 200 };

static void multiply(const System *system, const double *restrict x, double *restrict product)
{
    const LinkList *list = &system->list;
    const double *damping = system->vector[VECTOR_DAMPING];
    for (int a = 0; a < system->size; a++) {
        product[a] = damping[a] < INFINITY ? damping[a] * x[a] : 0;
    }
    const SetTerm *terms = (const SetTerm *)list->terms->data;
    for (int i = 0; i < system->n; i++) {
        double sum = 0;
        if (list->terms->len == 0) {
            for (int l = list->row_start[i]; l < list->row_start[i + 1]; l++) {
                const int j = list->partner[l];
                const double flow = list->w[l] * (x[i] + x[j]);
                sum += flow;
                product[j] += flow;
            }
        } else {
            for (int l = list->row_start[i]; l < list->row_start[i + 1]; l++) {
                const int j = list->partner[l];
                double flow = x[i] + x[j];
                for (int t = list->term_start[l]; t < list->term_start[l + 1]; t++) {
                    flow += terms[t].weight * x[terms[t].variable];
                }
                flow *= list->w[l];
                for (int t = list->term_start[l]; t < list->term_start[l + 1]; t++) {
                    product[terms[t].variable] += terms[t].weight * flow;
                }
                sum += flow;
                product[j] += flow;
            }
        }
        product[i] += sum;
    }
}

void conjugate_gradients(System *system, double accuracy)
{
    const int size = system->size;
    const LinkList *list = &system->list;
    const double *gradient = system->vector[VECTOR_GRADIENT];
    const double *damping = system->vector[VECTOR_DAMPING];
    double *step = system->vector[VECTOR_STEP];
    double *residual = system->vector[VECTOR_CG_RESIDUAL];
    double *search = system->vector[VECTOR_CG_SEARCH];
    double *product = system->vector[VECTOR_CG_PRODUCT];
    double *inverse = system->vector[VECTOR_CG_INVERSE];
    memcpy(inverse, damping, size * sizeof *inverse);
    for (int i = 0; i < system->n; i++) {
        for (int l = list->row_start[i]; l < list->row_start[i + 1]; l++) {
            inverse[i] += list->w[l];
            inverse[list->partner[l]] += list->w[l];
        }
    }
    const SetTerm *terms = (const SetTerm *)list->terms->data;
    for (int l = 0; l < list->count && list->terms->len > 0; l++) {
        for (int t = list->term_start[l]; t < list->term_start[l + 1]; t++) {
            inverse[terms[t].variable] += list->w[l];
        }
    }
    multiply(system, step, product);
    double energy = 0, goal = 0;
    for (int a = 0; a < size; a++) {
        inverse[a] = 1 / inverse[a];
        residual[a] = gradient[a] - product[a];
        search[a] = inverse[a] * residual[a];
        energy += search[a] * residual[a];
        goal += inverse[a] * gradient[a] * gradient[a];
    }
    goal *= accuracy * accuracy;
    for (int iteration = 0; iteration < MOST_ITERATIONS && energy > goal; iteration++) {
        multiply(system, search, product);
        double curvature = 0;
        for (int a = 0; a < size; a++) {
            curvature += search[a] * product[a];
        }
        if (!(curvature > 0)) {
            break;
        }
        const double length = energy / curvature;
        double next = 0;
        for (int a = 0; a < size; a++) {
            step[a] += length * search[a];
            residual[a] -= length * product[a];
            next += inverse[a] * residual[a] * residual[a];
        }
        for (int a = 0; a < size; a++) {
            search[a] = inverse[a] * residual[a] + next / energy * search[a];
        }
        energy = next;
    }
}
