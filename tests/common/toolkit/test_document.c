#include "scratch.h"
#include "suite.h"
#include "toolkit/yaml/yaml_writer.h"

typedef struct {
    double size, growth, angle, at[2];
    int points, walls;
    bool gravity;
    gs_filename file;
} settings;

static gs_status read_settings(const char *text, const char *assignment, settings *read,
                               gs_error *error)
{
    static const char *const walls[] = {"slip", "fixed", "open", NULL};
    gs_document *document = NULL;
    gs_status status = gs_document_parse(text, "in/d.yaml", &document, error);
    if (status == GS_OK && assignment != NULL) {
        status = gs_document_set(document, assignment, error);
    }
    if (status == GS_OK) {
        gs_node *root = gs_document_root(document);
        gs_node *grid = gs_get_map(root, "grid");
        read->size = gs_get_quantity(grid, "cell_size", GS_DIM_LENGTH, GS_POSITIVE);
        read->growth = gs_get_quantity_or(grid, "growth", GS_DIM_NONE, GS_BETWEEN(1, 2), 1.04);
        read->points = gs_get_integer_or(grid, "points", 1, 4, 2);
        read->walls = gs_get_choice_or(root, "walls", walls, 0);
        read->gravity = gs_get_bool_or(root, "gravity", false);
        read->angle = gs_get_angle_or(root, "angle", GS_BETWEEN(0, M_PI), 0.0);
        (void)gs_find_vector(root, "at", GS_DIM_LENGTH, GS_ANY, 2, read->at);
        if (gs_has(root, "file")) {
            read->file = gs_get_path(root, "file");
        }
        gs_node *stages = gs_find_list(root, "stages");
        for (size_t i = 0; i < gs_node_count(stages); i++) {
            (void)gs_get_string(gs_node_item(stages, i), "type");
        }
        status = gs_document_finish(document, error);
    }
    gs_document_free(document);
    return status;
}

#define GRID "grid: {cell_size: 1 mm}\n"

START_TEST(values_are_read_in_either_case)
{
    settings read = {0};
    ck_assert_int_eq(read_settings("Grid:\n  CELL_SIZE: 0.3mm # é\n  points: 3\nwalls: Open\n"
                                   "gravity: Yes\nangle: 90 deg\nat: [1 mm, -2]\nfile: a.csv\n",
                                   NULL, &read, NULL),
                     GS_OK);
    ck_assert(read.size == 3e-4 && read.growth == 1.04 && read.points == 3 && read.walls == 2);
    ck_assert(read.gravity && read.at[0] == 1e-3 && read.at[1] == -2.0);
    ck_assert_double_eq_tol(read.angle, M_PI / 2, 1e-15);
    ck_assert_str_eq(read.file.text, "in/a.csv");
    ck_assert_int_eq(read_settings(GRID, "file=a.csv", &read, NULL), GS_OK);
    ck_assert_str_eq(read.file.text, "a.csv");
}
END_TEST

static const struct {
    const char *text, *assignment, *message;
} mistakes[] = {
    {"grid:\n  cell_size: 3 kg\n", NULL,
     "in/d.yaml:2: grid.cell_size: expected a length, but '3 kg' is a mass"},
    {"grid:\n  cell_size: -3 mm\n  growth: 9\n", NULL,
     ":2: grid.cell_size: expected a length above 0 m, but found '-3 mm'"},
    {"\ngrid:\n  growth: 1\n", NULL, ":2: grid.cell_size: missing; expected a length"},
    {"grid:\n  cell_size:\n", NULL, ":2: grid.cell_size: has no value; expected a length"},
    {"grid:\n  cel_size: 1\n", NULL, ":2: grid.cel_size: unknown key; did you mean 'cell_size'"},
    {GRID "wals: open\n", NULL, ":2: wals: unknown key; did you mean 'walls'?"},
    {GRID "colour: red\n", NULL, ":2: colour: unknown key; expected one of grid, walls, gravity"},
    {GRID "walls: fixd\n", NULL, "expected slip, fixed or open, but found 'fixd'; did you mean"},
    {GRID "gravity: 9.8\n", NULL, "expected true or false"},
    {GRID "angle: 30\n", NULL, "from 0 deg to 180 deg, but found '30' (radians"},
    {GRID "angle: 30 %\n", NULL, "expected an angle"},
    {GRID "at: [1, 2, 3]\n", NULL, "expected a list of 2 values, each a length, but found 3"},
    {GRID "at: [1, 2 s]\n", NULL, "at[1]: expected a length"},
    {GRID "stages:\n- type: a\n- {type: b, x: 1}\n", NULL, ":4: stages[1].x: unknown key"},
    {GRID "stages: [a]\n", NULL, "stages[0]: expected a mapping"},
    {"grid: {cell_size: 1, points: 2.5}", NULL, "expected a whole number from 1 to 4"},
    {"grid: 3", NULL, ":1: grid: expected a mapping of keys to values, but found '3'"},
    {GRID "walls: a\nWalls: b\n", NULL, ":3: duplicate key 'Walls'; it is also on line 2"},
    {"grid: {cell_size: 0,3 mm}", NULL, "the comma in '0,3 mm' ends the value"},
    {"grid: {cell_size:3}", NULL, "needs a space after its colon"},
    {"grid:\n\tcell_size: 1\n", NULL, "indent with spaces"},
    {"grid: {cell_size: 1\nwalls: open\n", NULL, ":2: not valid YAML"},
    {GRID "---\nwalls: open\n", NULL, ":3: a second document"},
    {"grid: &g {cell_size: *g}", NULL, "names no anchor"},
    {"# nothing\n", NULL, "expected lines of 'key: value', but found nothing"},
    {GRID, "grid.growth=3", "in/d.yaml: --set grid.growth: expected a pure number from 1 to 2"},
    {GRID, "grid.growht=1", "did you mean 'growth'?"},
    {GRID, "wals=null", "did you mean 'walls'?"},
    {GRID, "grid.growth", "expected dotted.key=value"},
    {GRID, "grid..growth=1", "expected dotted.key=value"},
    {GRID, "grid.growth=", "expected dotted.key=value"},
    {GRID, "grid={a: 1", "--set 'grid={a: 1': not valid YAML"},
    {GRID, "grid.cell_size.x=1", "is the single value '1 mm'"},
    {GRID "at: [1, 2]", "at.3=1", "expected an index from 0 to 2"},
};

START_TEST(mistakes_are_named_with_their_place)
{
    settings read;
    gs_error error;
    ck_assert_int_eq(read_settings(mistakes[_i].text, mistakes[_i].assignment, &read, &error),
                     GS_BAD_INPUT);
    assert_contains(error.message, mistakes[_i].message);
}
END_TEST

static void assert_written_as(gs_document *document, const char *expected)
{
    gs_yaml yaml = {0};
    gs_yaml_node(&yaml, NULL, gs_document_root(document));
    ck_assert_str_eq(gs_buffer_text(&yaml.out), expected);
    gs_buffer_free(&yaml.out);
    gs_document_free(document);
}

START_TEST(overrides_change_one_place_and_are_written_back)
{
    static const char *const assignments[] = {"B.x=5 mm",       "list[0].p=q", "list.2={n: [1]}",
                                              "new.deep.0=a=b", "gone=null",   "c.z='#: '"};
    gs_document *document = NULL;
    ck_assert_int_eq(gs_document_parse("a: &s {x: 1, y: 2}\nb: *s\nc: {<<: *s, y: 3}\ngone: 1\n"
                                       "list: [{p: 1, r: []}, {}]\n",
                                       "d", &document, NULL),
                     GS_OK);
    for (size_t i = 0; i < GS_COUNT_OF(assignments); i++) {
        ck_assert_int_eq(gs_document_set(document, assignments[i], NULL), GS_OK);
    }
    const char *expected = "a:\n  x: 1\n  y: 2\nb:\n  x: 5 mm\n  y: 2\n"
                           "c:\n  y: 3\n  x: 1\n  z: \"#: \"\n"
                           "list:\n  - p: q\n    r: []\n  - {}\n  - n:\n      - 1\n"
                           "new:\n  deep:\n    - \"a=b\"\n";
    assert_written_as(document, expected);
    ck_assert_int_eq(gs_document_parse(expected, "d", &document, NULL), GS_OK);
    assert_written_as(document, expected);
}
END_TEST

static void assert_over_limit(gs_buffer *text, const char *reason)
{
    gs_document *document = NULL;
    gs_error error;
    const gs_filename path = scratch_file("large.yaml", gs_buffer_text(text));
    ck_assert_int_eq(gs_document_load(path.text, &document, &error), GS_BAD_INPUT);
    assert_contains(error.message, reason);
    gs_buffer_free(text);
}

START_TEST(limits_refuse_quickly)
{
    gs_buffer text = {0};
    gs_buffer_printf(&text, "%*s", GS_DOCUMENT_MAX_BYTES + 1, "");
    assert_over_limit(&text, "limit of 1 MiB");

    for (int i = 0; i < 100000; i++) {
        gs_buffer_add(&text, "[");
    }
    assert_over_limit(&text, "limit of 32 levels");

    gs_buffer_add(&text, "a0: &a0 [x]\n");
    for (int i = 1; i < 25; i++) {
        gs_buffer_printf(&text, "a%d: &a%d [*a%d, *a%d, *a%d]\n", i, i, i - 1, i - 1, i - 1);
    }
    assert_over_limit(&text, "limit of 200000 values");

    gs_buffer_add(&text, "a: &a x\nb:\n");
    for (int i = 0; i <= GS_DOCUMENT_MAX_ALIASES; i++) {
        gs_buffer_add(&text, "- *a\n");
    }
    assert_over_limit(&text, "limit of 1000 aliases");

    for (int i = 0; i <= GS_DOCUMENT_MAX_KEYS; i++) {
        gs_buffer_printf(&text, "k%d: 1\n", i);
    }
    assert_over_limit(&text, "limit of 1000 keys");
}
END_TEST

START_TEST(the_writer_gives_units_and_comments)
{
    gs_yaml yaml = {0};
    gs_yaml_comment(&yaml, "two\nlines\rhere");
    gs_yaml_begin_map(&yaml, "a b");
    gs_yaml_quantity(&yaml, "c", 736.0, GS_DIM_HEAT_CAPACITY);
    gs_yaml_vector(&yaml, "at", (const double[]){0.1, -2.0}, 2, GS_DIM_LENGTH);
    gs_yaml_bool(&yaml, "on", true);
    gs_yaml_end(&yaml);
    gs_yaml_integer(&yaml, "n", -3);
    ck_assert_str_eq(gs_buffer_text(&yaml.out), "# two\n# lines here\na b:\n  c: 736 J/(kg K)\n"
                                                "  at: [0.1 m, -2 m]\n  on: true\nn: -3\n");
    gs_buffer_free(&yaml.out);
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("document", &tests);
    tcase_add_test(tests, values_are_read_in_either_case);
    tcase_add_loop_test(tests, mistakes_are_named_with_their_place, 0, GS_COUNT_OF(mistakes));
    tcase_add_test(tests, overrides_change_one_place_and_are_written_back);
    tcase_add_test(tests, limits_refuse_quickly);
    tcase_add_test(tests, the_writer_gives_units_and_comments);
    return suite;
}
