#include "solver/checker/checker.h"

Certificate certificate_new(int n, CostGrid grid)
{
    return (Certificate){grid, g_new0(Whole, n), g_array_new(FALSE, FALSE, sizeof(CertifiedSet)),
                         g_array_new(FALSE, FALSE, sizeof(Membership)),
                         g_array_new(FALSE, FALSE, sizeof(Tooth))};
}

void certificate_clear(Certificate *certificate)
{
    g_clear_pointer(&certificate->mu, g_free);
    g_clear_pointer(&certificate->sets, g_array_unref);
    g_clear_pointer(&certificate->members, g_array_unref);
    g_clear_pointer(&certificate->teeth, g_array_unref);
}

static gint by_agent(gconstpointer left, gconstpointer right)
{
    return ((const Membership *)left)->agent - ((const Membership *)right)->agent;
}

static gint by_link(gconstpointer left, gconstpointer right)
{
    const Tooth *a = left;
    const Tooth *b = right;
    return link_equal(a->link, b->link) ? a->set - b->set : link_order(a->link, b->link);
}

void certificate_sort(Certificate *certificate)
{
    g_array_sort(certificate->members, by_agent);
    g_array_sort(certificate->teeth, by_link);
}
