/* The canvas of a slide, judged by the files that come out. */
#include "export/drawing.h"
#include "support/picture.h"

#include <math.h>

enum { WIDTH = 400, HEIGHT = 200, SIDE = 10 };

static const Rect RASTER_AREA = {20, 10, 173, 173};
static const Rgb WHITE = {255, 255, 255};

static const char *draw(const Drawing *drawing, const char *name, ThemeId theme)
{
    Error error = {0};
    Page page;
    assert_ok(page_for_path(&page, name, "400x200", &error), &error);
    page.theme = theme;
    assert_ok(drawing_write(drawing, &page, "fermiscope '<&>'", temp_path(name), &error), &error);
    return temp_path(name);
}

typedef struct {
    Drawing drawing;
    int side;
    float (*level)(int column, int row);
} RasterPainter;

static void paint_raster(const Drawing *self, Canvas *canvas)
{
    const RasterPainter *drawing = (const RasterPainter *)self;
    const int side = drawing->side;
    g_autofree float *levels = g_new(float, (size_t)side *side);
    for (int i = 0; i < side * side; i++) {
        levels[i] = drawing->level(i % side, i / side);
    }
    canvas_raster(canvas, RASTER_AREA, (Raster){side, side, levels});
}

static float scattered(int column, int row)
{
    return (float)((7 * column + 3 * row) % 11) / 10;
}

static float scattered_without_diagonal(int column, int row)
{
    return column == row ? NAN : scattered(column, row);
}

static float dark_checks(int column, int row)
{
    return (column + row) % 2 == 0 ? 0 : 0.05F;
}

/* Looks near each corner of each cell, where any blur would show. */
static void assert_sharp_cells(const Picture *picture, double zoom, int tolerance)
{
    const double cell = RASTER_AREA.w / SIDE;
    for (int i = 0; i < 4 * SIDE * SIDE; i++) {
        const int column = i / 4 % SIDE;
        const int row = i / 4 / SIDE;
        const double x = RASTER_AREA.x + cell * (column + (i & 1 ? 0.85 : 0.15));
        const double y = RASTER_AREA.y + cell * (row + (i & 2 ? 0.85 : 0.15));
        const Rgb seen = picture_colour(picture, (int)(zoom * x), (int)(zoom * y));
        const Rgb wanted = column == row ? theme_for_slide(THEME_LIGHT)->colours[COLOUR_BACKGROUND]
                                         : colour_map(scattered(column, row));
        assert_in_range(colour_distance(seen, wanted), 0, tolerance);
    }
}

static const RasterPainter SCATTERED = {{paint_raster}, SIDE, scattered_without_diagonal};

static void cells_are_sharp_in_png_and_gif(void **state G_GNUC_UNUSED)
{
    g_auto(Picture) png = picture_read(draw(&SCATTERED.drawing, "a.png", THEME_AUTO));
    assert_sharp_cells(&png, 1, 0);
    int frames = 0;
    g_auto(Picture) gif = picture_of_gif(draw(&SCATTERED.drawing, "a.gif", THEME_AUTO), 0, &frames);
    assert_int_equal(frames, 1);
    assert_sharp_cells(&gif, 1, 6);
}

static void cells_are_sharp_and_seamless_in_pdf(void **state G_GNUC_UNUSED)
{
    g_auto(Picture) enlarged = picture_of_pdf(draw(&SCATTERED.drawing, "a.pdf", THEME_AUTO), 432);
    assert_sharp_cells(&enlarged, 3, 1);

    static const int SIDES[] = {SIDE, 150}; /* as rectangles, and as an image */
    for (size_t i = 0; i < G_N_ELEMENTS(SIDES); i++) {
        const RasterPainter dark = {{paint_raster}, SIDES[i], dark_checks};
        g_auto(Picture) picture = picture_of_pdf(draw(&dark.drawing, "a.pdf", THEME_AUTO), 144);
        const int spread = colour_distance(colour_map(0), colour_map(0.05));
        for (int step = 1; step < RASTER_AREA.w - 1; step++) {
            const Rgb seen =
                picture_colour(&picture, (int)RASTER_AREA.x + step, (int)RASTER_AREA.y + step);
            assert_in_range(colour_distance(seen, colour_map(0)), 0, spread + 1);
        }
    }
}

static void svg_has_shapes_and_an_escaped_command(void **state G_GNUC_UNUSED)
{
    g_autofree char *svg = read_text(draw(&SCATTERED.drawing, "a.svg", THEME_TRANSPARENT));
    assert_lacks(svg, "<image");
    assert_contains(svg, "<desc>fermiscope &apos;&lt;&amp;&gt;&apos;</desc>");
    const GMarkupParser nothing = {0};
    g_autoptr(GMarkupParseContext) parser = g_markup_parse_context_new(&nothing, 0, NULL, NULL);
    assert_true(g_markup_parse_context_parse(parser, svg, -1, NULL));
    assert_true(g_markup_parse_context_end_parse(parser, NULL));
}

static void a_second_drawing_has_the_same_bytes(void **state G_GNUC_UNUSED)
{
    static const char *const NAMES[][2] = {
        {"a.png", "b.png"}, {"a.pdf", "b.pdf"}, {"a.svg", "b.svg"}, {"a.gif", "b.gif"}};
    const RasterPainter fine = {{paint_raster}, 150, scattered};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        assert_true(files_equal(draw(&fine.drawing, NAMES[i][0], THEME_DARK),
                                draw(&fine.drawing, NAMES[i][1], THEME_DARK)));
    }
}

typedef struct {
    Drawing drawing;
    const char *text;
    TextStyle style;
} TextPainter;

static void paint_text(const Drawing *self, Canvas *canvas)
{
    const TextPainter *drawing = (const TextPainter *)self;
    canvas->em = 30;
    canvas_text(canvas, (Vec){WIDTH / 2.0, HEIGHT / 2.0}, drawing->text, drawing->style);
}

static Rect ink_of(const char *text, TextStyle style)
{
    const TextPainter drawing = {{paint_text}, text, style};
    g_auto(Picture) picture = picture_read(draw(&drawing.drawing, "text.png", THEME_TRANSPARENT));
    Vec least = {WIDTH, HEIGHT};
    Vec most = {0, 0};
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            if (picture_alpha(&picture, x, y) > 64) {
                least = (Vec){fmin(least.x, x), fmin(least.y, y)};
                most = (Vec){fmax(most.x, x + 1), fmax(most.y, y + 1)};
            }
        }
    }
    return (Rect){least.x, least.y, most.x - least.x, most.y - least.y};
}

static void text_is_centred_on_its_anchor(void **state G_GNUC_UNUSED)
{
    const Rect level = ink_of("HHHH", (TextStyle){.align = ALIGN_CENTRE});
    const Rect upright = ink_of("HHHH", (TextStyle){.align = ALIGN_CENTRE, .vertical = true});
    assert_close(rect_centre(level).x, WIDTH / 2.0, 1.5);
    assert_close(rect_centre(level).y, HEIGHT / 2.0, 1.5);
    assert_close(rect_centre(upright).x, WIDTH / 2.0, 1.5);
    assert_close(rect_centre(upright).y, HEIGHT / 2.0, 1.5);
    assert_close(upright.h, level.w, 1);
}

static void scripts_are_smaller_and_shifted(void **state G_GNUC_UNUSED)
{
    const Rect level = ink_of("HH", (TextStyle){0});
    const Rect sub = ink_of("H_{H}", (TextStyle){0});
    const Rect super = ink_of("H^{H}", (TextStyle){0});
    assert_true(sub.w < level.w && super.w < level.w);
    assert_true(sub.y + sub.h > level.y + level.h + 3);
    assert_true(super.y < level.y - 3);
}

static void users_text_is_not_markup(void **state G_GNUC_UNUSED)
{
    const TextStyle plain = {.plain = true};
    assert_true(ink_of("H_{H}", plain).w > ink_of("HHH", plain).w);
    assert_true(ink_of("<b>H</b>", plain).w > ink_of("bHb", plain).w);
    assert_true(ink_of("<b>H</b>", (TextStyle){0}).w > ink_of("bHb", plain).w);
    assert_true(ink_of("&amp;", plain).w > ink_of("amp", plain).w);
    assert_false(rect_is_empty(ink_of("<b>& \xff", plain)));
}

static void paint_faint_bar(const Drawing *self G_GNUC_UNUSED, Canvas *canvas)
{
    const Rect before = canvas_clip(canvas, (Rect){0, 0, 100, HEIGHT});
    canvas_bar(canvas, canvas->bounds, (Fill){COLOUR_PRIMARY, 0.5});
    canvas_line(canvas, (Vec){-1e300, 20}, (Vec){1e300, 20}, (Stroke){.dash = DASH_DASHED});
    canvas_unclip(canvas, before);
}

static void transparency_keeps_colours_true(void **state G_GNUC_UNUSED)
{
    const Drawing drawing = {paint_faint_bar};
    g_auto(Picture) clear = picture_read(draw(&drawing, "a.png", THEME_TRANSPARENT));
    const Rgb primary = theme_for_slide(THEME_TRANSPARENT)->colours[COLOUR_PRIMARY];
    assert_in_range(picture_alpha(&clear, 50, 100), 127, 128);
    assert_in_range(colour_distance(picture_colour(&clear, 50, 100), primary), 0, 2);
    assert_int_equal(picture_alpha(&clear, 100, 100), 0);

    g_auto(Picture) light = picture_read(draw(&drawing, "a.png", THEME_AUTO));
    assert_int_equal(picture_alpha(&light, 100, 100), 255);
    assert_in_range(colour_distance(picture_colour(&light, 100, 100), WHITE), 0, 10);
}

static void sizes_are_parsed_and_bounded(void **state G_GNUC_UNUSED)
{
    static const struct {
        const char *size;
        int width, height;
    } GOOD[] = {{"16:9", 1920, 1080},
                {"4:3", 1440, 1080},
                {"square", 1080, 1080},
                {"801x601", 801, 601},
                {"7680×4320", 7680, 4320}};
    static const char *const BAD[] = {
        "",      "800",       "800x",        "0x0",       "-800x600",       "800x600x3", "1e3x600",
        "10x10", "800x600\n", "16000x16000", "16384x100", "4294968096x600", "\xff"};
    Error error = {0};
    Page page = page_default(PAGE_PNG);
    for (size_t i = 0; i < G_N_ELEMENTS(GOOD); i++) {
        assert_ok(page_set_size(&page, GOOD[i].size, &error), &error);
        assert_int_equal(page.width, GOOD[i].width);
        assert_int_equal(page.height, GOOD[i].height);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(BAD); i++) {
        assert_false(page_set_size(&page, BAD[i], &error));
        assert_int_equal(error.kind, ERROR_INPUT);
    }
    assert_ok(page_for_path(&page, "A.TXT", "80x24", &error), &error);
    assert_false(page_for_path(&page, "a.txt", "1920x1080", &error));
    assert_false(page_for_path(&page, "a.png/b", NULL, &error));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_are_sharp_in_png_and_gif),
        cmocka_unit_test(cells_are_sharp_and_seamless_in_pdf),
        cmocka_unit_test(svg_has_shapes_and_an_escaped_command),
        cmocka_unit_test(a_second_drawing_has_the_same_bytes),
        cmocka_unit_test(text_is_centred_on_its_anchor),
        cmocka_unit_test(scripts_are_smaller_and_shifted),
        cmocka_unit_test(users_text_is_not_markup),
        cmocka_unit_test(transparency_keeps_colours_true),
        cmocka_unit_test(sizes_are_parsed_and_bounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
