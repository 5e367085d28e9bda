#include "model/option.h"

char *option_spell_choices(const Option *option)
{
    GString *list = g_string_new(option->choice(0));
    for (int at = 1; option->choice(at) != NULL; at++) {
        g_string_append_printf(list, "%s%s", option->choice(at + 1) == NULL ? " or " : ", ",
                               option->choice(at));
    }
    return g_string_free(list, FALSE);
}

int option_find_choice(const Option *option, const char *value)
{
    for (int at = 0; option->choice(at) != NULL; at++) {
        if (g_ascii_strcasecmp(option->choice(at), value) == 0) {
            return at;
        }
    }
    return -1;
}
