#include "saving.h"

#include "dialog.h"
#include "held_scene.h"
#include "wake.h"

typedef enum { SAVE_PICTURE, SAVE_INSTANCE, SAVE_RUN, SAVE_KIND_COUNT } SaveKind;

enum { MOST_WAITING = 8 };

typedef struct {
    SaveKind kind;
    SaveService *service;
    HeldScene *held;
    Recipe *recipe;
    char *path;

    GThread *thread;
    atomic_bool stop, done;
    char *written;
    Error error;
} Save;

/* Of the export under way; there is one at most. */
static atomic_int export_percent;

static void note_progress(int done, int total)
{
    atomic_store(&export_percent, 100 * done / MAX(total, 1));
}

static void *perform(void *data)
{
    Save *save = data;
    g_autoptr(SceneCache) cache = scene_cache_new();
    Scene scene = save->held->scene;
    scene.cache = cache;
    scene.caption = scene.caption_title = scene.status = NULL;
    SaveRequest request = {&scene, save->recipe, save->path, &save->stop, note_progress};
    save->written = save->service(&request, &save->error);
    atomic_store(&save->done, true);
    wake_up();
    return NULL;
}

static void save_free(Save *save)
{
    held_scene_free(save->held);
    recipe_free(save->recipe);
    g_free(save->path);
    g_free(save->written);
    g_free(save);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Save, save_free)

static void enqueue(Session *session, SaveKind kind, SaveService *service, const char *path)
{
    if (session->saves->len >= MOST_WAITING) {
        session_say(session, MESSAGE_ERROR, "Not saved: %d saves are waiting", MOST_WAITING);
        return;
    }
    Save *save = g_new0(Save, 1);
    save->kind = kind;
    save->service = service;
    save->held = held_scene_take(session);
    save->recipe = recipe_copy(save->held->run->loaded);
    save->path = g_strdup(path);
    g_ptr_array_add(session->saves, save);
}

static bool has_save(const Session *session, SaveKind kind)
{
    for (guint s = 0; s < session->saves->len; s++) {
        if (((const Save *)session->saves->pdata[s])->kind == kind) {
            return true;
        }
    }
    return false;
}

void saving_picture(Session *session, G_GNUC_UNUSED int amount)
{
    if (playhead_frame(&session->head, NULL) == NULL) {
        session_say(session, MESSAGE_ERROR, "There is no frame to save yet");
        return;
    }
    enqueue(session, SAVE_PICTURE, session->services->save_picture, NULL);
}

/* The instance's name, fit for a file, before `ending`. */
static char *suggest_name(const Session *session, const char *ending)
{
    const LiveRun *run = session->head.run;
    g_autofree char *name = g_str_to_ascii(
        run->loaded->file ? run->problem->name : problem_kind_name(run->problem->kind), "C");
    g_strcanon(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_", '-');
    return g_strdup_printf("%.40s%s", name, ending);
}

static void write_instance(Session *session, const char *path)
{
    enqueue(session, SAVE_INSTANCE, session->services->save_instance, path);
}

void saving_ask_instance(Session *session, G_GNUC_UNUSED int amount)
{
    bool edited = session->head.run->loaded->edits->len > 0;
    g_autofree char *name = suggest_name(session, edited ? "-edited.fermi" : ".fermi");
    prompt_open(session, (Prompt){.label = "Write the instance to",
                                  .suggestion = name,
                                  .is_path = true,
                                  .accept = write_instance});
}

static void export_run(Session *session, const char *path)
{
    atomic_store(&export_percent, 0);
    enqueue(session, SAVE_RUN, session->services->save_run, path);
}

void saving_ask_run(Session *session, G_GNUC_UNUSED int amount)
{
    if (has_save(session, SAVE_RUN)) {
        session_say(session, MESSAGE_ERROR, "An export is still under way");
        return;
    }
    g_autofree char *name = suggest_name(session, "-run.gif");
    prompt_open(session, (Prompt){.label = "Export to a .gif or a new folder",
                                  .suggestion = name,
                                  .is_path = true,
                                  .accept = export_run});
}

static void quit_now(Session *session, G_GNUC_UNUSED int amount)
{
    session->quit = true;
}

void saving_quit(Session *session, G_GNUC_UNUSED int amount)
{
    if (has_save(session, SAVE_RUN)) {
        confirm_open(session, "An export is under way. Quit and drop it?", quit_now, false);
    } else {
        session->quit = true;
    }
}

/* Those of the saved recipe's edits that the instance on show still has are safe now. */
static void note_saved_edits(Session *session, const Save *save)
{
    const GArray *shown = session->head.run->loaded->edits;
    guint safe = 0;
    for (; safe < MIN(shown->len, save->recipe->edits->len); safe++) {
        g_autofree char *a = edit_text(&g_array_index(shown, Edit, safe));
        g_autofree char *b = edit_text(&g_array_index(save->recipe->edits, Edit, safe));
        if (!g_str_equal(a, b)) {
            break;
        }
    }
    session->saved_edits = MAX(session->saved_edits, (int)safe);
}

static void report(Session *session, const Save *save)
{
    if (save->written == NULL) {
        session_say(session, MESSAGE_ERROR, "Not saved: %s", save->error.message);
        return;
    }
    if (save->kind == SAVE_INSTANCE) {
        note_saved_edits(session, save);
    }
    session_say(session, MESSAGE_NOTE, "Saved %s", save->written);
}

static void start(Save *save)
{
    if (save->kind == SAVE_RUN && live_run_is_working(save->held->run)) {
        return;
    }
    save->thread = worker_start("save", perform, save, &save->error);
    if (save->thread == NULL) {
        atomic_store(&save->done, true);
    }
}

/* One of each kind runs at a time, so that a picture never waits for an animation. */
void saving_update(Session *session)
{
    bool taken[SAVE_KIND_COUNT] = {false};
    for (guint s = 0; s < session->saves->len;) {
        Save *save = session->saves->pdata[s];
        if (save->thread == NULL && !taken[save->kind]) {
            start(save);
        }
        if (!atomic_load(&save->done)) {
            taken[save->kind] = true;
            s++;
            continue;
        }
        g_clear_pointer(&save->thread, g_thread_join);
        report(session, save);
        save_free(g_ptr_array_steal_index(session->saves, s));
    }
}

char *saving_activity(const Session *session)
{
    if (session->saves->len == 0) {
        return NULL;
    }
    const Save *save = session->saves->pdata[0];
    if (save->kind != SAVE_RUN) {
        return g_strdup("saving");
    }
    if (save->thread == NULL) {
        return g_strdup("solving, then exporting");
    }
    return g_strdup_printf("exporting, %d %%", atomic_load(&export_percent));
}

bool saving_finish(Session *session, Error *error)
{
    bool saved = true;
    while (session->saves->len > 0) {
        g_autoptr(Save) save = g_ptr_array_steal_index(session->saves, 0);
        bool cancelled = save->kind == SAVE_RUN;
        atomic_store(&save->stop, cancelled);
        if (save->thread != NULL) {
            g_thread_join(save->thread);
        } else if (!cancelled) {
            perform(save);
        }
        if (save->written == NULL && !cancelled) {
            *error = save->error;
            saved = false;
        }
    }
    return saved;
}
