#include "view/canvas/cell_grid.h"

static int first_centre_from(double position, int size, int count)
{
    return (int)fmin(fmax(ceil(position / size - 0.5), 0), count);
}

CellRange grid_range(const CellGrid *grid, Rect rect)
{
    rect = rect_intersect(rect, grid->canvas.clip);
    return (CellRange){first_centre_from(rect.x, CELL_WIDTH, grid->columns),
                       first_centre_from(rect.y, CELL_HEIGHT, grid->rows),
                       first_centre_from(rect.x + rect.w, CELL_WIDTH, grid->columns),
                       first_centre_from(rect.y + rect.h, CELL_HEIGHT, grid->rows)};
}

Slot *grid_slot(CellGrid *grid, int column, int row)
{
    if (!rect_contains(grid->canvas.clip, cells_centre(column, row))) {
        return NULL;
    }
    return &grid->slots[(size_t)row * grid->columns + column];
}

void grid_put(CellGrid *grid, Slot *slot, gunichar character, Pen pen, Layer layer)
{
    /* Half of a wide character cannot stay. */
    const Slot *end = grid->slots + (size_t)grid->columns * grid->rows;
    if (slot->cell.chars[0] == 0) {
        slot[-1].cell.chars[0] = ' ';
        slot[-1].cell.chars[1] = 0;
    } else if (slot + 1 < end && slot[1].cell.chars[0] == 0) {
        slot[1].cell.chars[0] = ' ';
    }
    *slot = (Slot){.cell = {.chars = {character},
                            .foreground = pen.colour,
                            .background = slot->cell.background,
                            .dim = pen.dim},
                   .layer = layer,
                   .fade = pen.fade};
}
