#include "run/report_json.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "run/basis.h"
#include "run/printable.h"

json_t *json_nanoseconds(segsim_ps time_ps)
{
    return time_ps % 1000 ? json_real((double)time_ps / 1000) : json_integer(time_ps / 1000);
}

/* Takes the reference to `value`, as json_pack's "o" does. */
static json_t *if_known(bool known, json_t *value)
{
    if (known)
        return value;
    json_decref(value);
    return json_null();
}

static json_t *state_json(const chip_report *chip)
{
    const segsim_state *state = &chip->result.state;
    json_t *ram = json_array();
    for (int address = 0; address < segsim_info(chip->part)->ram_bytes; address++)
        json_array_append_new(
            ram, if_known(state->written >> address & 1, json_integer(state->ram[address])));
    return json_pack("{so so so so ss}", "ram", ram, "display_on",
                     if_known(state->display_known, json_boolean(state->display_on)), "duty",
                     if_known(state->duty_known, json_real(state->duty_sixteenths / 16.0)), "grids",
                     if_known(state->grids_known, json_integer(state->grids)), "text",
                     chip->result.text);
}

static json_t *finding_json(const report *made, const chip_report *chip, int index)
{
    const segsim_finding *finding = &chip->result.findings[index];
    const segsim_rule_info *rule = segsim_rule_about(finding->rule);
    bool is_time = rule->unit && strcmp(rule->unit, "ps") == 0;

    json_t *object = json_pack(
        "{ss ss sb sI so so so so ss so so}", "rule", rule->name, "severity",
        segsim_severity_name(rule->severity), "fails", finding->fails, "count",
        (json_int_t)finding->count, "first_ns", json_nanoseconds(finding->first_ps), "worst_ns",
        if_known(is_time, json_nanoseconds(finding->worst)), "limit_ns",
        if_known(is_time, json_nanoseconds(finding->limit)), "message", json_text(finding->message),
        "hint", report_hint(made->basis, finding, (char[REPORT_HINT_SIZE]){0}), "where",
        if_known(finding->where[0], json_string(finding->where)), "source",
        if_known(chip->places[index][0], json_text(chip->places[index])));
    const segsim_rule_info *cause = segsim_rule_about(finding->cause);
    json_object_set_new(object, "cause", cause ? json_string(cause->name) : json_null());
    report_sequel sequel;
    for (int n = 0; report_find_sequel(made, finding, n, &sequel); n++) {
        if (n == 0)
            json_object_set_new(object, "also", json_array());
        json_array_append_new(json_object_get(object, "also"),
                              json_pack("{so so}", "message", json_text(sequel.message), "source",
                                        if_known(*sequel.place, json_text(sequel.place))));
    }
    if (rule->unit && !is_time)
        json_object_update_new(object,
                               json_pack("{sI sI ss}", "worst", (json_int_t)finding->worst, "limit",
                                         (json_int_t)finding->limit, "unit", rule->unit));
    return object;
}

static json_t *margin_json(const chip_report *chip, int index)
{
    const segsim_margin *margin = &chip->result.margins[index];
    return json_pack("{ss so so so so}", "rule", segsim_rule_about(margin->rule)->name,
                     "shortest_ns", json_nanoseconds(margin->shortest_ps), "limit_ns",
                     json_nanoseconds(margin->limit_ps), "margin_ns",
                     json_nanoseconds(margin->shortest_ps - margin->limit_ps), "at_ns",
                     json_nanoseconds(margin->at_ps));
}

static json_t *expectation_json(const report *made, const expectation *outcome)
{
    const char *name = report_chip_name(made, outcome);
    json_t *object = json_pack(
        "{so so sb}", "line", if_known(outcome->line, json_integer((json_int_t)outcome->line)),
        "step", json_text(outcome->source), "ok", outcome->runs && !outcome->failures);
    if (*name)
        json_object_set_new(object, "name", json_string(name));
    if (outcome->failures)
        json_object_update_new(
            object, json_pack("{sI so so so}", "failures", (json_int_t)outcome->failures,
                              "first_ns", json_nanoseconds(outcome->time_ps), "wanted",
                              json_text(outcome->wanted), "seen", json_text(outcome->seen)));
    return object;
}

static json_t *case_json(const report_case *one)
{
    return json_pack("{ss sb sb so so}", "options", one->name, "ok", one->ok, "skipped",
                     one->skipped, "outcome", json_text(one->outcome), "command",
                     json_text(one->command));
}

static json_t *wire_json(const capture_wire *wire)
{
    return json_pack("{sf sf sI so so}", "low_volts", wire->low_volts, "high_volts",
                     wire->high_volts, "rises", (json_int_t)wire->rises, "rise_ns",
                     if_known(wire->rises, json_nanoseconds(wire->mean_rise_ps)), "slowest_rise_ns",
                     if_known(wire->rises, json_nanoseconds(wire->slowest_rise_ps)));
}

static json_t *capture_json(const chip_report *chip, const capture_info *info)
{
    static const char *const lines[] = {"clk", "dio", "stb"};
    static const char *const sources[] = {"exact", "given", "stated", "estimated"};
    json_t *channels = json_object(), *wires = json_object();
    for (int line = 0; line < segsim_info(chip->part)->bus_pins; line++) {
        json_object_set_new(channels, lines[line], json_text(info->channels[line]));
        if (info->wires[line].measured)
            json_object_set_new(wires, lines[line], wire_json(&info->wires[line]));
    }
    json_t *threshold =
        if_known(json_object_size(wires), json_real(info->thresholds.switching_volts));
    return json_pack(
        "{ss so so ss sI ss? so so}", "format", info->format, "channels", channels,
        "sample_rate_hz",
        if_known(info->rate_source != CAPTURE_RATE_EXACT, json_real(info->sample_hertz)),
        "sample_rate_source", sources[info->rate_source], "glitches", (json_int_t)info->glitches,
        "better_chip", info->better_chip ? segsim_info(info->better_chip)->name : NULL,
        "threshold_volts", threshold, "wires", wires);
}

static json_t *phrases_json(const phrase_list *phrases)
{
    json_t *list = json_array();
    for (int n = 0; n < phrases->count; n++)
        json_array_append_new(list, json_text(phrases->items[n]));
    return list;
}

static json_t *pins_json(const chip_wiring *chip)
{
    json_t *pins = json_object();
    for (int line = 0; line < CHIP_PINS; line++)
        if (basis_has_pin(chip, line))
            json_object_set_new(pins, segsim_wiring_line_name(line), json_text(chip->pins[line]));
    return json_pack("{so ss}", "pins", pins, "pins_source", basis_pin_source(chip));
}

static json_t *firmware_json(const report *made)
{
    const firmware_basis *basis = made->basis;
    return json_pack("{ss so sb so sb so so}", "engine", basis->engine, "mcu",
                     json_text(basis->mcu), "mcu_assumed", basis->mcu_is_assumed, "mcu_clock_hz",
                     if_known(basis->hertz > 0, json_integer(llround(basis->hertz))),
                     "mcu_clock_assumed", basis->clock_is_assumed, "stand_ins",
                     phrases_json(&basis->stand_ins), "serial",
                     json_text(session_serial(made->run)));
}

/* One chip's, or with EVERY_CHIP the run's. */
static json_t *expectations_json(const report *made, int chip)
{
    json_t *list = json_array();
    for (size_t n = 0; n < made->expectations; n++) {
        const expectation *outcome = session_expectation(made->run, n);
        if (chip == EVERY_CHIP || outcome->chip == chip)
            json_array_append_new(list, expectation_json(made, outcome));
    }
    return list;
}

static json_t *bus_time_json(const segsim_result *result)
{
    int64_t frames = (int64_t)result->frame_count;
    return json_pack("{so so so}", "total_ns", json_nanoseconds(result->bus_ps), "mean_frame_ns",
                     json_nanoseconds(frames ? result->bus_ps / frames : 0), "longest_frame_ns",
                     json_nanoseconds(result->longest_frame_ps));
}

static json_t *chip_json(const report *made, const chip_report *chip, bool ok, json_t *expectations)
{
    const segsim_result *result = &chip->result;
    json_t *findings = json_array(), *margins = json_array(), *notes = json_array();
    for (int n = 0; n < result->finding_count; n++)
        json_array_append_new(findings, finding_json(made, chip, n));
    for (int n = 0; n < result->margin_count; n++)
        json_array_append_new(margins, margin_json(chip, n));
    for (size_t n = 0; n < chip->note_count; n++)
        json_array_append_new(notes, json_text(chip->notes[n]));

    json_t *object = json_pack(
        "{ss sb sI so so so so so so si so so ss? sn}", "chip", segsim_info(chip->part)->name, "ok",
        ok, "frame_count", (json_int_t)result->frame_count, "state", state_json(chip), "findings",
        findings, "expectations", expectations, "margins", margins, "duration_ns",
        json_nanoseconds(made->end_ps), "bus_time", bus_time_json(result), "peak_ma",
        result->peak_ma, "frames_digest", json_sprintf("%016" PRIx64, chip->digest), "notes", notes,
        "better_board", chip->better_board, "pins");
    if (chip->wiring)
        json_object_update_new(object, pins_json(chip->wiring));
    if (chip->capture)
        json_object_set_new(object, "capture", capture_json(chip, chip->capture));
    return object;
}

/* A run's only chip shares its verdict. */
static bool chip_is_ok(const report *made, const chip_report *chip)
{
    if (made->chip_count == 1)
        return made->ok;
    return !chip->result.failures && !chip->failed_expectations && !session_unfinished(made->run);
}

static json_t *chips_json(const report *made)
{
    json_t *list = json_array();
    for (int n = 0; n < made->chip_count; n++) {
        const chip_report *chip = &made->chips[n];
        json_t *object = json_pack("{ss?}", "name", *chip->about->name ? chip->about->name : NULL);
        json_object_update_new(
            object, chip_json(made, chip, chip_is_ok(made, chip), expectations_json(made, n)));
        json_array_append_new(list, object);
    }
    return list;
}

static json_t *sweep_json(const report *made)
{
    json_t *list = json_array();
    for (size_t n = 0; n < made->case_count; n++)
        json_array_append_new(list, case_json(&made->cases[n]));
    return list;
}

json_t *report_json(const report *made)
{
    json_t *root = chip_json(made, made->chips, made->ok, expectations_json(made, EVERY_CHIP));
    json_object_update_new(root, made->basis ? firmware_json(made) : json_pack("{sn}", "engine"));
    json_object_set_new(root, "assumptions", phrases_json(&made->assumptions));
    json_object_set_new(root, "chips", chips_json(made));
    if (made->case_count)
        json_object_set_new(root, "sweep", sweep_json(made));
    if (made->extra)
        json_object_update(root, made->extra);
    return root;
}

json_t *report_json_error(const char *message)
{
    return json_pack("{ss sb so}", "segsim", SEGSIM_VERSION, "ok", false, "error",
                     json_text(message));
}

void report_json_write(json_t *root, FILE *out)
{
    json_dumpf(root, out, REPORT_JSON_FLAGS | JSON_INDENT(2));
    fputc('\n', out);
    json_decref(root);
}
