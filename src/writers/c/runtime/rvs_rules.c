/*
 * How rules draw again until they hold. The first child of a rule or a field is the expression that
 * is tried, and each other child is an RVS_WHERE. Of a struct's fields, only the last has those.
 */
#include "rvs_internal.h"

/* Node visits for the failed tries of one draw. These two decide at which try it gives up. */
#define MOST_VISITS (1u << 25)
#define LEAST_VISITS_OF_A_TRY 32u

/* Counts a try that failed. False means that the draw gives up, and the model has the error. */
static bool may_try_again(rvs_model *model, const rvs_stream *trying, uint32_t tries) {
  rvs_allowance *allowance = &model->allowance;
  if (tries > allowance->worst_tries) {
    allowance->worst = trying;
    allowance->worst_tries = tries;
  }
  allowance->spent += trying->cost < LEAST_VISITS_OF_A_TRY ? LEAST_VISITS_OF_A_TRY : trying->cost;
  if (allowance->spent < MOST_VISITS) return true;
  const rvs_stream *worst = allowance->worst;
  const uint32_t blamed = worst->kind == RVS_FIELD ? worst->state.field.reached : 0;
  rvs_fail_rule(model, worst->children[1 + blamed], allowance->worst_tries);
  return false;
}

static rvs_draw draw_condition(rvs_stream *stream, uint32_t rule, rvs_variable *owner) {
  return rvs_draw_stream(stream->children[1 + rule]->children[0], owner);
}

rvs_draw rvs_next_rule(rvs_stream *stream, rvs_variable *owner) {
  for (uint32_t tries = 1;; tries++) {
    const rvs_draw draw = rvs_draw_stream(stream->children[0], owner);
    if (draw & RVS_FAULT) return draw;
    /* In a copy, the condition still reads the trial of the original. */
    stream->state.variable->trial = (uint32_t)draw;
    const rvs_draw holds = draw_condition(stream, 0, owner);
    if (holds & RVS_FAULT) return holds;
    if ((uint32_t)holds) return draw | RVS_IS_DONE;
    if (!may_try_again(owner->model, stream, tries)) return RVS_FAULT;
  }
}

/* Gives 1 where all rules hold, 0 where one does not, or a fault. */
static rvs_draw try_record(rvs_variable *last) {
  rvs_variable *field = last;
  do {
    field = field->following;
    const rvs_draw draw = rvs_draw_stream(field->stream->children[0], field);
    if (draw & RVS_FAULT) return draw;
    field->trial = (uint32_t)draw;
  } while (field != last);

  rvs_stream *stream = last->stream;
  for (uint32_t rule = 0; rule + 1 < stream->child_count; rule++) {
    const rvs_draw holds = draw_condition(stream, rule, last);
    if (holds & RVS_FAULT) return holds;
    if ((uint32_t)holds) continue;
    if (rule > stream->state.field.reached) stream->state.field.reached = rule;
    return 0;
  }
  return 1;
}

/* Gives 0, or a fault. */
static rvs_draw draw_record(rvs_variable *last) {
  rvs_variable *field = last;
  do {
    /* A fault has left the fields' expressions halfway through a draw. */
    field = field->following;
    if (field->failure.set) return rvs_fail_again(field);
  } while (field != last);

  last->stream->state.field.reached = 0;
  for (uint32_t tries = 1;; tries++) {
    const rvs_draw passed = try_record(last);
    if (passed & RVS_FAULT) return passed;
    if (passed) break;
    if (!may_try_again(last->model, last->stream, tries)) return RVS_FAULT;
  }
  do {
    field = field->following;
    field->stream->state.field.waiting = true;
    field->now.last = field->trial | RVS_IS_DONE;
  } while (field != last);
  return 0;
}

rvs_draw rvs_next_field(rvs_stream *stream, rvs_variable *owner) {
  const rvs_draw fault = stream->state.field.waiting ? 0 : draw_record(owner->last_field);
  if (fault) return fault;
  stream->state.field.waiting = false;
  return owner->now.last;
}
