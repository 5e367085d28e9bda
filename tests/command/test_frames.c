/* fermiscope export, for many frames; and a lesson's deck. */
#include "support/picture.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#define SMALL "--size", "400x225"

enum { STAGE_COLUMN = 2, BETA_COLUMN, ENERGY_COLUMN };

/* A new string. Row 0 is the header. */
static char *table_cell(int row, int column)
{
    g_autofree char *text = read_text("f/frames.csv");
    g_auto(GStrv) rows = g_strsplit(text, "\n", -1);
    assert_in_range(row, 0, g_strv_length(rows) - 2);
    g_auto(GStrv) cells = g_strsplit(rows[row], ",", -1);
    return g_strdup(cells[column]);
}

static double table_number(int row, int column)
{
    g_autofree char *cell = table_cell(row, column);
    return g_ascii_strtod(cell, NULL);
}

static void chosen_betas_match_stills_and_solve(void **state G_GNUC_UNUSED)
{
    EXPORT(SMALL, "--frames", "f", "--betas", "600,1,30");
    assert_int_equal(folder_entries("f"), 4);
    assert_close(table_number(1, BETA_COLUMN), 600, 0);
    assert_close(table_number(2, BETA_COLUMN), 1, 0);
    g_autoptr(JsonObject) solved = RUN_JSON("solve", "--beta", "30", "--json");
    assert_close(table_number(3, ENERGY_COLUMN), json_number(solved, "energy"), 1e-6);

    EXPORT(SMALL, "--beta", "30", "-o", "still.png");
    EXPORT("f/frame-0003.png", "-o", "reopened.png");
    assert_same_pixels("f/frame-0003.png", "still.png");
    assert_same_pixels("f/frame-0003.png", "reopened.png");
}

static void count_is_exact_and_spans_the_run(void **state G_GNUC_UNUSED)
{
    EXPORT(SMALL, "--until", "cool", "--frames", "all");
    const int own = folder_entries("all") - 1;
    g_autofree char *own_last = g_strdup_printf("all/frame-%04d.png", own);
    const int counts[] = {1, 2, own - 1, own + 9};
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++) {
        g_autofree char *count = g_strdup_printf("%d", counts[i]);
        g_autofree char *last = g_strdup_printf("f/frame-%04d.png", counts[i]);
        EXPORT(SMALL, "--until", "cool", "--frames", "f", "--count", count);
        assert_int_equal(folder_entries("f"), counts[i] + 1);
        assert_true(files_equal(last, own_last));
        assert_true(counts[i] == 1 || files_equal("f/frame-0001.png", "all/frame-0001.png"));
        for (int row = 2; row <= counts[i]; row++) {
            assert_true(table_number(row, BETA_COLUMN) > table_number(row - 1, BETA_COLUMN));
        }
    }
}

static void a_beta_ends_the_sequence(void **state G_GNUC_UNUSED)
{
    EXPORT(SMALL, "--beta", "77", "--frames", "f", "--count", "3", "--as", "svg");
    assert_close(table_number(3, BETA_COLUMN), 77, 0);
    assert_true(g_file_test("f/frame-0003.svg", G_FILE_TEST_IS_REGULAR));
}

static void threads_change_no_byte(void **state G_GNUC_UNUSED)
{
    for (const char *const *format = WORDS("png", "svg", "pdf"); *format != NULL; format++) {
        EXPORT(SMALL, "--problem", "tsp", "-n", "12", "--count", "6", "--as", *format, "--frames",
               "a", "--threads", "1");
        EXPORT(SMALL, "--problem", "tsp", "-n", "12", "--count", "6", "--as", *format, "--frames",
               "b", "--threads", "3");
        for (int frame = 1; frame <= 6; frame++) {
            g_autofree char *a = g_strdup_printf("a/frame-%04d.%s", frame, *format);
            g_autofree char *b = g_strdup_printf("b/frame-%04d.%s", frame, *format);
            assert_true(files_equal(a, b));
        }
        assert_true(files_equal("a/frames.csv", "b/frames.csv"));
    }
}

static void stale_frames_never_mix_in(void **state G_GNUC_UNUSED)
{
    EXPORT(SMALL, "--frames", "f", "--count", "5");
    assert_true(g_file_set_contents("f/notes.txt", "mine", -1, NULL));
    g_auto(Ran) shorter = RUN("export", SMALL, "--frames", "f", "--count", "2");
    assert_int_equal(shorter.status, 0);
    assert_contains(shorter.err, "removed 3");
    assert_int_equal(folder_entries("f"), 4);

    assert_true(g_file_set_contents("f/frame-0003.png", "mine", -1, NULL));
    g_auto(Ran) refused = RUN("export", SMALL, "--frames", "f", "--count", "2");
    assert_refused(&refused, "frame-0003.png");
    assert_int_equal(folder_entries("f"), 5);
}

static void failures_leave_the_earlier_frames(void **state G_GNUC_UNUSED)
{
    EXPORT(SMALL, "--frames", "f", "--count", "2");
    EXPORT(SMALL, "--frames", "copy", "--count", "2");
    g_auto(Ran) limited =
        run_program((Launch){.program = "sh"},
                    WORDS("-c", "ulimit -f 8; exec \"$0\" export --frames f", program_path()));
    assert_int_equal(limited.status, 1);
    assert_contains(limited.err, "f/frame-0001.png: File too large");

    GSubprocess *process =
        start_program((Launch){0}, WORDS("export", "--frames", "f", "--count", "2000"));
    for (int waits = 0; folder_entries("f") == 3 && waits < 6000; waits++) {
        g_usleep(G_USEC_PER_SEC / 100);
    }
    g_subprocess_send_signal(process, SIGINT);
    g_auto(Ran) interrupted = finish_program(process);
    assert_int_equal(interrupted.status, 1);
    assert_contains(interrupted.err, "interrupted");
    assert_int_equal(folder_entries("f"), 3);
    assert_true(files_equal("f/frame-0001.png", "copy/frame-0001.png"));
    assert_true(files_equal("f/frames.csv", "copy/frames.csv"));
}

static double mean_distance(const Picture *a, const Picture *b)
{
    double sum = 0;
    for (int y = 0; y < a->height; y++) {
        for (int x = 0; x < a->width; x++) {
            sum += colour_distance(picture_colour(a, x, y), picture_colour(b, x, y));
        }
    }
    return sum / a->width / a->height;
}

static void a_gif_shows_the_same_frames(void **state G_GNUC_UNUSED)
{
    EXPORT(SMALL, "--betas", "5,60,60,600", "--frames", "f");
    EXPORT(SMALL, "--betas", "5,60,60,600", "--threads", "1", "-o", "a.gif");
    EXPORT(SMALL, "--betas", "5,60,60,600", "--threads", "3", "-o", "b.gif");
    assert_true(files_equal("a.gif", "b.gif"));
    for (int frame = 0; frame < 4; frame++) {
        int count = 0;
        g_autofree char *path = g_strdup_printf("f/frame-%04d.png", frame + 1);
        g_auto(Picture) still = picture_read(path);
        g_auto(Picture) moving = picture_of_gif("a.gif", frame, &count);
        assert_int_equal(count, 4);
        assert_close(mean_distance(&moving, &still), 0, 1.5);
    }
}

static void a_strip_heads_each_frame_with_its_beta(void **state G_GNUC_UNUSED)
{
    need_program("pdftotext");
    EXPORT("--strip", "--betas", "1.25,37.5,612", "-o", "a.pdf");
    g_auto(Ran) text = run_program((Launch){.program = "pdftotext"}, WORDS("a.pdf", "-"));
    assert_contains(text.out, "1.25");
    assert_contains(text.out, "37.5");
    assert_contains(text.out, "612");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(chosen_betas_match_stills_and_solve, enter_empty_folder),
        cmocka_unit_test_setup(count_is_exact_and_spans_the_run, enter_empty_folder),
        cmocka_unit_test_setup(a_beta_ends_the_sequence, enter_empty_folder),
        cmocka_unit_test_setup(threads_change_no_byte, enter_empty_folder),
        cmocka_unit_test_setup(stale_frames_never_mix_in, enter_empty_folder),
        cmocka_unit_test_setup(failures_leave_the_earlier_frames, enter_empty_folder),
        cmocka_unit_test_setup(a_gif_shows_the_same_frames, enter_empty_folder),
        cmocka_unit_test_setup(a_strip_heads_each_frame_with_its_beta, enter_empty_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
