#include "frame.h"

#include <stdlib.h>
#include <string.h>

/* Points gather in blocks of this many, so that each write is large. */
enum { BLOCK = 8192, VTK_VERTEX = 1 };

typedef enum {
    POSITION,
    VELOCITY,
    ID,
    BODY,
    PHASE,
    MASS, /* single floats from here on */
    VOLUME,
    DENSITY,
    PRESSURE,
    SHEAR_STRESS,
    PORE_PRESSURE,
    POROSITY,
    BREAKAGE,
    TEMPERATURE,
    PLASTIC_STRAIN,
    STRESS,
    FIELD_COUNT = STRESS + GS_SYM_COUNT
} field;

static const char *const field_names[FIELD_COUNT] = {
    "position",      "velocity",  "id",        "body",        "phase",
    "mass",          "volume",    "density",   "pressure",    "shear_stress",
    "pore_pressure", "porosity",  "breakage",  "temperature", "plastic_strain",
    "stress_xx",     "stress_yy", "stress_zz", "stress_xy",   "stress_xz",
    "stress_yz"};

struct gs_frame {
    gs_h5 file;
    gs_h5_array *arrays[FIELD_COUNT];
    size_t waiting; /* points in the block */
    float vectors[2][BLOCK][GS_AXES];
    int64_t ids[BLOCK];
    int32_t labels[2][BLOCK];
    /* Padded, so that a point's values do not all fall in one set of the cache */
    float scalars[FIELD_COUNT - MASS][BLOCK + 16];
};

static gs_h5_type type_of(field f)
{
    return f == ID ? GS_H5_INT64 : f == BODY || f == PHASE ? GS_H5_INT32 : GS_H5_FLOAT;
}

static size_t columns_of(field f)
{
    return f <= VELOCITY ? GS_AXES : 1;
}

static gs_label dataset_of(field f)
{
    return f == POSITION ? gs_labelf("/VTKHDF/Points")
                         : gs_labelf("/VTKHDF/PointData/%s", field_names[f]);
}

void gs_stamp_h5(gs_h5 *file, const gs_deck *deck)
{
    gs_buffer text = gs_deck_text(deck, GS_DECK_ALL);
    file->failed |= text.failed;
    gs_h5_write_text(file, "/grainshock/version", gs_version());
    gs_h5_write_text(file, "/grainshock/deck", gs_buffer_text(&text));
    gs_buffer_free(&text);
}

/* One vertex cell for each point. */
static void write_cells(gs_frame *frame, size_t count)
{
    gs_h5 *file = &frame->file;
    const int64_t total = (int64_t)count;
    gs_h5_write(file, "/VTKHDF/NumberOfPoints", GS_H5_INT64, &total, 1, 1);
    gs_h5_write(file, "/VTKHDF/NumberOfCells", GS_H5_INT64, &total, 1, 1);
    gs_h5_write(file, "/VTKHDF/NumberOfConnectivityIds", GS_H5_INT64, &total, 1, 1);
    gs_h5_array *connectivity = gs_h5_add(file, "/VTKHDF/Connectivity", GS_H5_INT64, count, 1);
    gs_h5_array *offsets = gs_h5_add(file, "/VTKHDF/Offsets", GS_H5_INT64, count + 1, 1);
    gs_h5_array *types = gs_h5_add(file, "/VTKHDF/Types", GS_H5_BYTE, count, 1);
    uint8_t vertices[BLOCK];
    memset(vertices, VTK_VERTEX, sizeof vertices);
    for (size_t first = 0; first < count; first += BLOCK) {
        const size_t rows = count - first < BLOCK ? count - first : BLOCK;
        for (size_t i = 0; i < rows; i++) {
            frame->ids[i] = (int64_t)(first + i);
        }
        gs_h5_append(file, connectivity, frame->ids, rows);
        gs_h5_append(file, offsets, frame->ids, rows);
        gs_h5_append(file, types, vertices, rows);
    }
    gs_h5_append(file, offsets, &total, 1);
}

gs_frame *gs_frame_begin(const gs_results *results, size_t number)
{
    gs_frame *frame = calloc(1, sizeof *frame);
    if (!frame) {
        return NULL;
    }
    gs_h5 *file = &frame->file;
    const size_t count = (size_t)results->progress.points;
    gs_h5_create(file, gs_numbered_path(results->folder.text, GS_FRAME_FILE, number).text,
                 GS_H5_PLAIN);
    file->unsynced = true;
    gs_stamp_h5(file, results->deck);
    gs_h5_write(file, "/grainshock/time", GS_H5_DOUBLE, &results->progress.time, 1, 1);
    write_cells(frame, count);
    gs_h5_integer_attribute(file, "/VTKHDF", "Version", (const int64_t[]){1, 0}, 2);
    gs_h5_text_attribute(file, "/VTKHDF", "Type", "UnstructuredGrid");
    for (field f = 0; f < FIELD_COUNT; f++) {
        frame->arrays[f] = gs_h5_add(file, dataset_of(f).text, type_of(f), count, columns_of(f));
    }
    return frame;
}

static void flush(gs_frame *frame)
{
    const void *const leading[MASS] = {frame->vectors[0], frame->vectors[1], frame->ids,
                                       frame->labels[0], frame->labels[1]};
    for (field f = 0; f < FIELD_COUNT; f++) {
        gs_h5_append(&frame->file, frame->arrays[f],
                     f < MASS ? leading[f] : frame->scalars[f - MASS], frame->waiting);
    }
    frame->waiting = 0;
}

static void put_point(gs_frame *frame, size_t row, const gs_point *point)
{
    for (int axis = 0; axis < GS_AXES; axis++) {
        frame->vectors[0][row][axis] = (float)point->position.c[axis];
        frame->vectors[1][row][axis] = (float)point->velocity.c[axis];
    }
    frame->ids[row] = point->id;
    frame->labels[0][row] = point->body;
    frame->labels[1][row] = (int32_t)point->phase;
    const double scalars[STRESS] = {[MASS] = point->mass,
                                    [VOLUME] = point->volume,
                                    [DENSITY] = point->density,
                                    [PRESSURE] = gs_stress_pressure(&point->stress),
                                    [SHEAR_STRESS] = gs_stress_shear(&point->stress),
                                    [PORE_PRESSURE] = point->pore_pressure,
                                    [POROSITY] = point->porosity,
                                    [BREAKAGE] = point->breakage,
                                    [TEMPERATURE] = point->temperature,
                                    [PLASTIC_STRAIN] = point->plastic_strain};
    for (int f = MASS; f < STRESS; f++) {
        frame->scalars[f - MASS][row] = (float)scalars[f];
    }
    for (int i = 0; i < GS_SYM_COUNT; i++) {
        frame->scalars[STRESS - MASS + i][row] = (float)point->stress.c[i];
    }
}

gs_status gs_frame_add(gs_frame *frame, const gs_point *points, size_t count, gs_error *error)
{
    for (size_t i = 0; i < count; i++) {
        put_point(frame, frame->waiting++, &points[i]);
        if (frame->waiting == BLOCK) {
            flush(frame);
        }
    }
    return gs_h5_write_status(&frame->file, error);
}

gs_status gs_frame_end(gs_frame *frame, gs_status status, gs_error *error)
{
    flush(frame);
    status = gs_h5_commit(&frame->file, status, error);
    free(frame);
    return status;
}

static void index_array(gs_buffer *xml, const char *file, const char *dataset, gs_h5_type type,
                        long long rows, size_t columns)
{
    gs_buffer_printf(xml,
                     "<DataItem Format=\"HDF\" NumberType=\"%s\" Precision=\"%d\" "
                     "Dimensions=\"%lld%s\">%s:%s</DataItem>",
                     type == GS_H5_FLOAT ? "Float" : "Int", type == GS_H5_INT64 ? 8 : 4, rows,
                     columns == 1 ? "" : " 3", file, dataset);
}

static void index_frame(gs_buffer *xml, size_t number, double time, long long count)
{
    const gs_filename file = gs_numbered_path("", GS_FRAME_FILE, number);
    gs_buffer_printf(xml,
                     "<Grid Name=\"points\" GridType=\"Uniform\">\n  <Time Value=\"%s\"/>\n"
                     "  <Topology TopologyType=\"Polyvertex\" NumberOfElements=\"%lld\" "
                     "NodesPerElement=\"1\">",
                     gs_exact(time).text, count);
    index_array(xml, file.text, "/VTKHDF/Connectivity", GS_H5_INT64, count, 1);
    gs_buffer_add(xml, "</Topology>\n");
    for (field f = 0; f < FIELD_COUNT; f++) {
        if (f == POSITION) {
            gs_buffer_add(xml, "  <Geometry GeometryType=\"XYZ\">");
        } else {
            gs_buffer_printf(xml, "  <Attribute Name=\"%s\" AttributeType=\"%s\" Center=\"Node\">",
                             field_names[f], columns_of(f) == 1 ? "Scalar" : "Vector");
        }
        index_array(xml, file.text, dataset_of(f).text, type_of(f), count, columns_of(f));
        gs_buffer_add(xml, f == POSITION ? "</Geometry>\n" : "</Attribute>\n");
    }
    gs_buffer_add(xml, "</Grid>\n");
}

gs_status gs_frame_save_index(const gs_results *results, gs_error *error)
{
    gs_buffer xml = {0};
    gs_buffer_printf(&xml,
                     "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- Grainshock %s -->\n"
                     "<Xdmf Version=\"3.0\">\n<Domain>\n<Grid Name=\"",
                     gs_version());
    gs_buffer_add_escaped(&xml, GS_ESCAPE_XML, results->deck->title);
    gs_buffer_add(&xml, "\" GridType=\"Collection\" CollectionType=\"Temporal\">\n");

    const gs_log *log = &results->logs[GS_CRATER];
    const double *times = gs_log_column(log, "time");
    const double *points = gs_log_column(log, "points");
    size_t listed = 0;
    for (size_t row = 0; times && points && row < log->rows; row++) {
        if (points[row * log->columns] > 0.0 &&
            gs_file_exists(gs_numbered_path(results->folder.text, GS_FRAME_FILE, row).text)) {
            index_frame(&xml, row, times[row * log->columns],
                        (long long)points[row * log->columns]);
            listed++;
        }
    }
    gs_buffer_add(&xml, "</Grid>\n</Domain>\n</Xdmf>\n");
    const gs_status status =
        listed ? gs_buffer_save(&xml, gs_results_path(results, GS_INDEX_FILE).text, error) : GS_OK;
    gs_buffer_free(&xml);
    return status;
}
