#include "input/table/scanner.h"

#include <string.h>

Text text_of_bytes(GBytes *bytes)
{
    size_t size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    return (Text){data, data + size};
}

Scanner scanner_new(Text text)
{
    return (Scanner){text.start, text.end, 1};
}

bool scanner_at_line_end(const Scanner *scanner)
{
    return scanner->at == scanner->end || is_line_end(*scanner->at);
}

Text scanner_skip_line(Scanner *scanner)
{
    Text passed = {.start = scanner->at};
    while (!scanner_at_line_end(scanner)) {
        scanner->at++;
    }
    passed.end = scanner->at;
    if (scanner->at < scanner->end) {
        const bool pair = scanner->end - scanner->at > 1 && memcmp(scanner->at, "\r\n", 2) == 0;
        scanner->at += pair ? 2 : 1;
        scanner->line++;
    }
    return passed;
}

static void store(Word *word, Text text)
{
    const size_t length = MIN((size_t)(text.end - text.start), sizeof word->text - 1);
    memcpy(word->text, text.start, length);
    word->text[length] = '\0';
}

bool scanner_line(Scanner *scanner, Word *line)
{
    if (scanner->at == scanner->end) {
        return false;
    }
    line->line = scanner->line;
    store(line, scanner_skip_line(scanner));
    g_strstrip(line->text);
    return true;
}

bool scanner_word(Scanner *scanner, Word *word)
{
    while (scanner->at < scanner->end && (g_ascii_isspace(*scanner->at) || *scanner->at == '#')) {
        if (is_line_end(*scanner->at) || *scanner->at == '#') {
            scanner_skip_line(scanner);
        } else {
            scanner->at++;
        }
    }
    const char *start = scanner->at;
    while (scanner->at < scanner->end && !g_ascii_isspace(*scanner->at)) {
        scanner->at++;
    }
    word->line = scanner->line;
    store(word, (Text){start, scanner->at});
    return scanner->at > start;
}

char *split_key(char *line)
{
    char *colon = strchr(line, ':');
    if (colon == NULL) {
        return NULL;
    }
    *colon = '\0';
    g_strstrip(line);
    return g_strstrip(colon + 1);
}
