#include "input/sheets/sheets.h"

#include "input/forms.h"
#include "input/sheets/phrases.h"
#include "model/kind.h"

static bool read_ledger(const Reader *reader, const Ledger *ledger)
{
    g_autoptr(GBytes) text = ledger_text(ledger);
    Reader own = *reader;
    own.delimiter = ledger->delimiter;
    own.file_columns = (const int *)ledger->file_columns->data;
    return read_delimited(&own, text_of_bytes(text));
}

static bool forbids_outright(const Ledger *ledger)
{
    bool found = false;
    for (int row = ledger->first; row < ledger->rows; row++) {
        for (int column = 0; column < ledger->columns; column++) {
            found |= g_ascii_strcasecmp(ledger_cell(ledger, row, column), "inf") == 0;
        }
    }
    return found;
}

/* Takes back what a reading that failed has left, but for the first notes. */
static void forget_reading(Source *source, const Source *before, guint notes)
{
    GPtrArray *kept = g_steal_pointer(&source->notes);
    source_clear(source);
    *source = (Source){before->natural_kind, .wishes = before->wishes, .notes = kept};
    if (kept != NULL) {
        g_ptr_array_set_size(kept, (gint)notes);
    }
}

bool read_sheet(const Reader *reader, Text text)
{
    g_auto(Ledger) ledger = {0};
    Reader own = *reader;
    if (reader->probing || reader->recipe->old_reading || recipe_kind(reader->recipe)->ticks ||
        !ledger_read(&ledger, reader, text)) {
        if (ledger.rows == 1 && ledger.first == 1 &&
            phrase_is_worded_rank(ledger_cell(&ledger, 0, 1))) {
            return reader_fail(reader, 0, "the sheet has its headings, but no answers");
        }
        return reader->format != FORMAT_CHOICES
                   ? read_delimited(reader, text)
                   : reader_fail(reader, 0,
                                 "expected up to 4 MB, with a row for each person: a name and then "
                                 "choices");
    }
    if (reader->format == FORMAT_AUTO || reader->format == FORMAT_CHOICES) {
        trim_ledger(reader, &ledger);
    }
    SheetVerdict verdict =
        reader->format == FORMAT_AUTO ? read_guest_list(reader, &ledger) : SHEET_OTHER;
    if (verdict == SHEET_OTHER &&
        (reader->format == FORMAT_AUTO || reader->format == FORMAT_CHOICES)) {
        verdict = read_choices(reader, &ledger);
    }
    if (verdict != SHEET_OTHER || !tidy_ledger(&own, &ledger)) {
        return verdict == SHEET_READ;
    }
    Source *source = reader->source;
    const Source before = *source;
    const guint notes = source->notes != NULL ? source->notes->len : 0;
    bool read = ledger.changed ? read_ledger(&own, &ledger) : read_delimited(&own, text);
    if (!read && reader->error->kind == ERROR_INPUT) {
        forget_reading(source, &before, notes);
        read = rescue_ledger(&own, &ledger) && ledger.changed && read_ledger(&own, &ledger);
    }
    source->forbids_outright = reader->recipe->no_link != NULL || forbids_outright(&ledger);
    return read;
}
