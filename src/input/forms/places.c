#include "input/forms.h"
#include "input/table/headings.h"
#include "model/kind.h"
#include "model/text.h"

#include <math.h>
#include <string.h>

enum { MAX_LATITUDE = 90, MAX_LONGITUDE = 180, FULL_CIRCLE = 360, SEXAGESIMAL = 60 };

typedef struct {
    int x, y; /* the longitude is x */
    int name; /* or COLUMN_ABSENT */
    int count;
    bool spherical, named_by_header;
} Columns;

static bool find_by_header(const Reader *reader, const Sheet *sheet, Columns *columns)
{
    const Row *header = &sheet->header;
    const bool spherical = headings_have_pair(header, HEADING_LATITUDE, HEADING_LONGITUDE);
    const int x = headings_find(header, spherical ? HEADING_LONGITUDE : HEADING_X);
    const int y = headings_find(header, spherical ? HEADING_LATITUDE : HEADING_Y);
    if (x < 0 || y < 0) {
        return reader_fail(reader, header->line,
                           "several columns could be the %s; rename all but one",
                           spherical ? "latitude or longitude" : "x or y");
    }
    if (!spherical && headings_find(header, HEADING_Z) != COLUMN_ABSENT) {
        source_add_note(reader->source, "the column z is ignored");
    }
    columns->x = x + sheet_header_shift(sheet);
    columns->y = y + sheet_header_shift(sheet);
    columns->spherical |= spherical;
    columns->named_by_header = true;
    return true;
}

/* The last two columns that are not words; only an id may stand before them. */
static bool find_by_content(const Reader *reader, const Sheet *sheet, Columns *columns)
{
    enum { MAX_COLUMNS = 16 };
    int numeric[MAX_COLUMNS];
    int count = 0;
    for (int column = 0; column < MIN(sheet->width, MAX_COLUMNS); column++) {
        if (sheet_column_is(sheet, column, CELL_NUMBER) &&
            !heading_is(row_cell(&sheet->header, column), HEADING_ID)) {
            numeric[count++] = column;
        }
    }
    const bool has_latitude = headings_find(&sheet->header, HEADING_LATITUDE) != COLUMN_ABSENT;
    if (has_latitude || headings_find(&sheet->header, HEADING_LONGITUDE) != COLUMN_ABSENT) {
        return reader_fail(reader, sheet->header.line, "no column is headed %s",
                           has_latitude ? "longitude" : "latitude");
    }
    if (count != 2 && (count != 3 || numeric[0] != 0)) {
        return reader_fail(reader, sheet->body.line,
                           "%d column%s of numbers, where places have two; head them x and y, or "
                           "latitude and longitude",
                           count, plural(count));
    }
    columns->x = numeric[count - (columns->spherical ? 1 : 2)];
    columns->y = numeric[count - (columns->spherical ? 2 : 1)];
    return true;
}

static int find_names(const Sheet *sheet, const Columns *columns)
{
    const int shift = sheet_header_shift(sheet);
    const int named = headings_find(&sheet->header, HEADING_NAME);
    if (named >= 0 && named + shift != columns->x && named + shift != columns->y) {
        return named + shift;
    }
    enum { MAX_SEARCHED = 50 };
    g_auto(Row) first = {0};
    g_auto(Row) second = {0};
    Scanner rest = sheet_first_row(sheet, &first);
    row_next(&rest, &sheet->dialect, &second);
    for (int column = 0; column < MIN(sheet->width, MAX_SEARCHED); column++) {
        const bool varies = strcmp(row_cell(&first, column), row_cell(&second, column)) != 0;
        if (column != columns->x && column != columns->y && varies &&
            sheet_column_is(sheet, column, CELL_WORD)) {
            return column;
        }
    }
    const int id = headings_find(&sheet->header, HEADING_ID);
    if (id >= 0) {
        return id + shift;
    }
    return !columns->named_by_header && MIN(columns->x, columns->y) > 0 ? 0 : COLUMN_ABSENT;
}

static bool find_columns(const Reader *reader, const Sheet *sheet, Columns *columns)
{
    const Row *header = &sheet->header;
    g_auto(Row) first = {0};
    sheet_first_row(sheet, &first);
    *columns = (Columns){
        .spherical = reader->format == FORMAT_LATLON,
        .count = header->width > 0 ? header->count + sheet_header_shift(sheet) : first.count,
    };
    const bool has_headings = headings_have_pair(header, HEADING_LATITUDE, HEADING_LONGITUDE) ||
                              headings_have_pair(header, HEADING_X, HEADING_Y);
    if (!(has_headings ? find_by_header : find_by_content)(reader, sheet, columns)) {
        return false;
    }
    columns->name = find_names(sheet, columns);
    return true;
}

/* "48.85 N", "2°21'E" and the like; hemispheres holds the positive letter, then the negative. */
static double parse_angle(const char *cell, const char *hemispheres)
{
    static const char PATTERN[] = "^([NSEW]?)\\s*([-−]?)([0-9.,]+)\\s*(?:[°º]\\s*(?:([0-9.,]+)\\s*"
                                  "['′’]\\s*(?:([0-9.,]+)\\s*(?:[\"″”]|'')\\s*)?)?)?([NSEW]?)$";
    g_auto(GStrv) parts = g_regex_split_simple(PATTERN, cell, 0, 0);
    enum { BEFORE = 1, MINUS, DEGREES, MINUTES, SECONDS, AFTER };
    if (g_strv_length(parts) <= AFTER) {
        return NAN;
    }
    const char *letter = parts[*parts[BEFORE] != '\0' ? BEFORE : AFTER];
    const int signs = (*parts[BEFORE] != '\0') + (*parts[MINUS] != '\0') + (*parts[AFTER] != '\0');
    if (signs > 1 || strchr(hemispheres, *letter) == NULL) {
        return NAN;
    }
    double angle = 0;
    for (int part = SECONDS; part >= DEGREES; part--) {
        g_strdelimit(parts[part], ",", '.');
        const double value = *parts[part] != '\0' ? cell_value(parts[part], DECIMAL_POINT) : 0;
        angle = part > DEGREES && value > SEXAGESIMAL ? NAN : angle / SEXAGESIMAL + value;
    }
    return *parts[MINUS] != '\0' || *letter == hemispheres[1] ? -angle : angle;
}

/* An angle has no thousands, so either mark is its decimal one. */
static double angle_value(const char *cell, const char *hemispheres)
{
    const double value =
        cell_value(cell, strchr(cell, ',') != NULL ? DECIMAL_COMMA : DECIMAL_POINT);
    return isnan(value) ? parse_angle(cell, hemispheres) : value;
}

static bool check_coordinate(const Reader *reader, const Row *row, int column, double value)
{
    if (isinf(value)) {
        return reader_fail(reader, row->line, "the coordinate in column %d is missing", column + 1);
    }
    return !isnan(value) || fail_not_a_number(reader, row->line, column, row_cell(row, column));
}

static bool read_point(const Reader *reader, const Row *row, const Columns *columns,
                       Decimal decimal, Point *point)
{
    const char *x = row_cell(row, columns->x);
    const char *y = row_cell(row, columns->y);
    point->x = columns->spherical ? angle_value(x, "EW") : cell_value(x, decimal);
    point->y = columns->spherical ? angle_value(y, "NS") : cell_value(y, decimal);
    if (!check_coordinate(reader, row, columns->x, point->x) ||
        !check_coordinate(reader, row, columns->y, point->y)) {
        return false;
    }
    if (!columns->spherical) {
        return true;
    }
    if (fabs(point->y) > MAX_LATITUDE) {
        return reader_fail(reader, row->line,
                           "the latitude %s is not between -90 and 90; are "
                           "latitude and longitude swapped?",
                           excerpt(y).text);
    }
    if (point->x < -MAX_LONGITUDE || point->x > FULL_CIRCLE) {
        return reader_fail(reader, row->line, "the longitude %s is not between -180 and 360",
                           excerpt(x).text);
    }
    return true;
}

static bool read_rows(const Reader *reader, const Sheet *sheet, const Columns *columns,
                      Decimal decimal)
{
    Source *source = reader->source;
    Table *table = &source->table;
    source->points = g_new0(Point, sheet->rows);
    table->row_labels = g_new0(char *, sheet->rows + 1);
    bool named = false;
    g_auto(Row) row = {0};
    for (Scanner scanner = sheet->body; row_next(&scanner, &sheet->dialect, &row);) {
        const char *name = row_cell(&row, columns->name);
        const int index = table->rows;
        if (index == sheet->rows - 1 &&
            (heading_is(name, HEADING_TOTAL) || heading_is(row_cell(&row, 0), HEADING_TOTAL))) {
            source_add_note(source, "skipped the totals on line %d", row.line);
            break;
        }
        if (!sheet_check_row(reader, sheet, &row, columns->count) ||
            !read_point(reader, &row, columns, decimal, &source->points[index])) {
            return false;
        }
        const bool is_its_number = *name == '\0' || cell_value(name, DECIMAL_POINT) == index + 1;
        table->row_labels[index] =
            is_its_number ? g_strdup_printf("%d", index + 1) : label_new(name);
        named |= !is_its_number;
        table->rows++;
    }
    if (!named) {
        g_clear_pointer(&table->row_labels, g_strfreev);
    }
    return true;
}

static bool could_be_angles(const Source *source)
{
    bool fractional = false;
    for (int i = 0; i < source->table.rows; i++) {
        const Point point = source->points[i];
        if (fabs(point.x) > MAX_LATITUDE || fabs(point.y) > MAX_LONGITUDE) {
            return false;
        }
        fractional |= fabs(point.x) > 1 && point.x != floor(point.x);
    }
    return fractional;
}

bool read_places(const Reader *reader, const Sheet *sheet)
{
    Columns columns;
    if (!reader_check_place_count(reader, 0, sheet->rows) ||
        !find_columns(reader, sheet, &columns)) {
        return false;
    }
    if (reader->probing) {
        return true;
    }
    Decimal decimal = DECIMAL_POINT;
    if ((!columns.spherical && !sheet_decimal(reader, sheet, MIN(columns.x, columns.y),
                                              MAX(columns.x, columns.y), &decimal)) ||
        !read_rows(reader, sheet, &columns, decimal)) {
        return false;
    }
    Source *source = reader->source;
    source->natural_kind = &tour_kind;
    source->metric = columns.spherical ? METRIC_GREAT_CIRCLE : METRIC_PLANE;
    reader_understood(reader,
                      columns.spherical ? "%d places, latitude and longitude, great-circle km"
                                        : "%d points in the plane, straight-line distances",
                      source->table.rows);
    if (!columns.spherical && !columns.named_by_header && reader->recipe->format == NULL &&
        could_be_angles(source)) {
        source_add_note(source, "if the numbers are latitude and longitude, use --format latlon");
    }
    return true;
}

bool add_place(const Reader *reader, const char *name, double latitude, double longitude)
{
    Source *source = reader->source;
    Table *table = &source->table;
    const int count = table->rows;
    if (!(fabs(latitude) <= MAX_LATITUDE && longitude >= -MAX_LONGITUDE &&
          longitude <= FULL_CIRCLE)) {
        return reader_fail(reader, 0, "place %d has no latitude and longitude in degrees",
                           count + 1);
    }
    if (!reader_check_place_count(reader, 0, count + 1)) {
        return false;
    }
    source->natural_kind = &tour_kind;
    source->metric = METRIC_GREAT_CIRCLE;
    source->points = g_renew(Point, source->points, count + 1);
    source->points[count] = (Point){longitude, latitude, 0};
    table->row_labels = g_renew(char *, table->row_labels, count + 2);
    table->row_labels[count] =
        name != NULL && *name != '\0' ? label_new(name) : g_strdup_printf("%d", count + 1);
    table->row_labels[++table->rows] = NULL;
    return true;
}
