/* The report for programs to read. It is built once, as JSON, and the XML is that tree respelt:
 * a plain member becomes an attribute, an object an element, and a list such as "clauses" a run of
 * <clause> elements. So the two cannot drift apart. */
#include "config.h"

#include "views/markup.h"
#include "views/printable.h"
#include "views/survey.h"

#include <json-glib/json-glib.h>
#include <math.h>

/* An absent text leaves the member out. */
static void put_text(JsonObject *object, const char *name, const char *text)
{
    if (text)
        json_object_set_string_member(object, name, text);
}

/* JSON has no infinity, and a whole number needs no ".0". */
static void put_number(JsonObject *object, const char *name, double number)
{
    if (number == floor(number) && number < 0x1p53)
        json_object_set_int_member(object, name, (gint64)number);
    else
        json_object_set_double_member(object, name, fmin(number, G_MAXDOUBLE));
}

static JsonArray *put_list(JsonObject *object, const char *name)
{
    JsonArray *list = json_array_new();
    json_object_set_array_member(object, name, list);
    return list;
}

static JsonObject *put_object(JsonObject *object, const char *name)
{
    JsonObject *member = json_object_new();
    json_object_set_object_member(object, name, member);
    return member;
}

static JsonObject *add_item(JsonArray *list)
{
    JsonObject *item = json_object_new();
    json_array_add_object_element(list, item);
    return item;
}

static void put_behaviour(JsonObject *object, Behaviour behaviour)
{
    put_text(object, "determinacy", behaviour_determinacy(behaviour));
    json_object_set_boolean_member(object, "mayThrow", behaviour.may_throw);
    json_object_set_boolean_member(object, "mayLoop", behaviour.may_loop);
    JsonArray *effects = put_list(object, "effects");
    for (unsigned effect = 1; effect <= EFFECT_LAST_NAMED; effect <<= 1)
        if (behaviour.effects & effect)
            json_array_add_string_element(effects, effect_name(effect));
}

static void put_cost(JsonObject *object, CostWords cost)
{
    JsonObject *member = put_object(object, "cost");
    put_text(member, "class", cost.class);
    put_text(member, "function", cost.function);
}

static void put_forecast(JsonObject *object, Forecast forecast)
{
    json_object_set_boolean_member(object, "parallel", forecast.parallel);
    json_object_set_boolean_member(object, "loop", forecast.loop);
    put_number(object, "work", round(forecast.effort.work));
    put_number(object, "span", round(forecast.effort.span));
    put_number(object, "speedup", effort_speedup(forecast.effort));
}

static void put_threads(JsonObject *object, const ClauseThreads *threads)
{
    JsonArray *list = put_list(object, "threads"), *goals = NULL;
    for (unsigned i = 0; i < threads->process_count; i++) {
        const ThreadGoal *process = &threads->processes[i];
        if (process->thread == json_array_get_length(list))
            goals = put_list(add_item(list), "goals");
        json_array_add_string_element(goals, process->text);
    }
    JsonObject *synchronisations = put_object(object, "synchronisations");
    json_object_set_int_member(synchronisations, "kept", threads->kept);
    json_object_set_int_member(synchronisations, "removed", threads->removed);
}

static void fill_clause(JsonObject *object, const Survey *survey, const ClauseSurvey *clause)
{
    const Account *account = clause->account;
    json_object_set_int_member(object, "number", account->number);
    json_object_set_int_member(object, "line", account->line);
    put_text(object, "premise", account->premise);
    put_forecast(object, account->forecast);
    if (account->obstacle) {
        JsonObject *obstacle = put_object(object, "obstacle");
        put_text(obstacle, "kind", account->obstacle);
        put_text(obstacle, "reason", account->reason);
        put_text(obstacle, "remedy", account->remedy);
    }
    if (account->threads)
        put_threads(object, account->threads);
    JsonArray *notes = put_list(object, "notes");
    for (unsigned i = 0; i < account->notes->len; i++)
        json_array_add_string_element(notes, account->notes->pdata[i]);
    JsonArray *estimates = put_list(object, "estimates");
    for (unsigned i = 0; i < survey->algorithm_count; i++) {
        JsonObject *estimate = add_item(estimates);
        put_text(estimate, "algorithm", annotators[i].name);
        put_forecast(estimate, clause->forecasts[i]);
    }
}

static void fill_call(JsonObject *object, const CallSurvey *call)
{
    put_text(object, "pattern", call->call);
    put_text(object, "success", call->success);
    put_behaviour(object, call->behaviour);
    put_cost(object, call->cost);
}

static void fill_predicate(JsonObject *object, const Survey *survey, const PredicateSurvey *own)
{
    const Functor *functor = own->predicate->functor;
    g_autofree char *name = printable_lines(functor->name->text, functor->name->length);
    put_text(object, "indicator", own->indicator);
    put_text(object, "name", name);
    json_object_set_int_member(object, "arity", functor->arity);
    json_object_set_int_member(object, "line", own->line);
    put_text(object, "kingSoperClass", own->serialisation_class);
    put_number(object, "tickWeight", own->tick_weight);
    put_behaviour(object, own->behaviour);
    put_cost(object, own->cost);
    JsonArray *calls = put_list(object, "calls");
    for (unsigned i = 0; i < own->call_count; i++)
        fill_call(add_item(calls), &own->calls[i]);
    JsonArray *clauses = put_list(object, "clauses");
    for (unsigned i = 0; i < own->clause_count; i++)
        fill_clause(add_item(clauses), survey, &own->clauses[i]);
}

static JsonObject *tree_of(const Survey *survey)
{
    const Plan *plan = survey->plan;
    g_autofree char *file = printable_lines(plan->program->source->name, -1);
    JsonObject *root = json_object_new();
    put_text(root, "format", "ampersand-report");
    json_object_set_int_member(root, "version", REPORT_VERSION);
    put_text(root, "generator", "annotate " PACKAGE_VERSION);
    put_text(root, "file", file);
    put_text(root, "algorithm", plan->options.annotator->name);
    put_number(root, "grain", plan->options.grain);
    JsonArray *predicates = put_list(root, "predicates");
    for (unsigned i = 0; i < survey->predicates->len; i++)
        fill_predicate(add_item(predicates), survey, survey->predicates->pdata[i]);
    return root;
}

void survey_write_json(GString *out, const Survey *survey)
{
    g_autoptr(JsonNode) tree = json_node_new(JSON_NODE_OBJECT);
    json_node_take_object(tree, tree_of(survey));
    g_autofree char *text = json_to_string(tree, true);
    g_string_append_printf(out, "%s\n", text);
}

static void respell_object(xmlNode *element, JsonObject *object);

static void respell_list(xmlNode *parent, const char *plural, JsonArray *list)
{
    g_autofree char *name = g_strndup(plural, strlen(plural) - 1);
    for (unsigned i = 0; i < json_array_get_length(list); i++) {
        JsonNode *item = json_array_get_element(list, i);
        if (JSON_NODE_HOLDS_OBJECT(item))
            respell_object(markup_add(parent, name, NULL, NULL), json_node_get_object(item));
        else
            markup_add(parent, name, NULL, json_node_get_string(item));
    }
}

static void respell_member(G_GNUC_UNUSED JsonObject *object, const char *name, JsonNode *value,
                           void *element)
{
    GType type = json_node_get_value_type(value);
    if (JSON_NODE_HOLDS_OBJECT(value))
        respell_object(markup_add(element, name, NULL, NULL), json_node_get_object(value));
    else if (JSON_NODE_HOLDS_ARRAY(value))
        respell_list(element, name, json_node_get_array(value));
    else if (type == G_TYPE_STRING)
        markup_set(element, name, "%s", json_node_get_string(value));
    else if (type == G_TYPE_BOOLEAN)
        markup_set(element, name, "%s", json_node_get_boolean(value) ? "true" : "false");
    else
        markup_set(element, name, "%.12g", json_node_get_double(value));
}

static void respell_object(xmlNode *element, JsonObject *object)
{
    json_object_foreach_member(object, respell_member, element);
}

void survey_write_xml(GString *out, const Survey *survey)
{
    g_autoptr(JsonObject) tree = tree_of(survey);
    g_autoptr(Markup) document = xmlNewDoc(BAD_CAST "1.0");
    respell_object(markup_root(document, "report"), tree);
    markup_write(out, document);
}
