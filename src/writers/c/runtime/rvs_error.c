/* Errors, in the playground's words. A message grows as the fault passes up through variables. */
#include <stdlib.h>
#include <string.h>

#include "rvs_internal.h"

#define LONGEST_NAME 60
#define MOST_LOOKS 4

void rvs_clear(rvs_error *error) {
  free(error->message);
  error->message = NULL;
  error->set = false;
}

static void append_part(rvs_error *error, const char *text, size_t length) {
  if (error->set && !error->message) return;
  const size_t before = error->set ? strlen(error->message) : 0;
  char *message = (char *)realloc(error->message, before + length + 1);
  if (message) {
    memcpy(message + before, text, length);
    message[before + length] = '\0';
  } else {
    free(error->message);
  }
  error->message = message;
  error->set = true;
}

static void append(rvs_error *error, const char *text) { append_part(error, text, strlen(text)); }

/* `separator` goes between thousands. */
static void append_number(rvs_error *error, uint64_t number, const char *separator) {
  char digits[20];
  int count = 0;
  do {
    digits[count++] = (char)('0' + number % 10);
  } while (number /= 10);
  while (count--) {
    append_part(error, &digits[count], 1);
    if (count > 0 && count % 3 == 0) append(error, separator);
  }
}

static void append_name(rvs_error *error, const rvs_variable *variable, const char *method) {
  const char *name = variable->definition->name;
  const size_t length = strlen(name), whole = length + strlen(method);
  const size_t shown = whole > LONGEST_NAME ? LONGEST_NAME - 1 : whole;
  append(error, "`");
  append_part(error, name, shown < length ? shown : length);
  append_part(error, method, shown < length ? 0 : shown - length);
  /* An ellipsis, in UTF-8. */
  append(error, shown < whole ? "\342\200\246`" : "`");
}

static void assign(rvs_error *error, const rvs_error *original) {
  rvs_clear(error);
  if (original->message) append(error, original->message);
  error->set = true;
}

static rvs_error *new_error(rvs_model *model) {
  model->at_fault = NULL;
  rvs_clear(&model->error);
  return &model->error;
}

void rvs_fail_out_of_memory(rvs_model *model) { new_error(model)->set = true; }

void rvs_fail_handle(rvs_model *model, const char *call, uint32_t handle) {
  rvs_error *error = new_error(model);
  append(error, call);
  append(error, ": bad handle ");
  append_number(error, handle, "");
  append(error, handle ? ", which rvs_get did not give" : ", which stands for an unknown name");
}

void rvs_fail_at(rvs_model *model, const rvs_node *place, const char *cause) {
  const rvs_program *program = model->program;
  const rvs_definition *definition =
      &program->definitions[program->count + program->record_count - 1];
  while (&program->nodes[definition->first_node] > place) definition--;
  rvs_error *error = new_error(model);
  append(error, definition->file);
  append(error, ":");
  append_number(error, place->line, "");
  append(error, ":");
  append_number(error, place->column, "");
  append(error, ": ");
  append(error, cause);
}

typedef struct {
  const rvs_variable *variables[MOST_LOOKS];
  int count;
} named_looks;

/* Says what a condition reads that no try changes: in the order written, and each variable once. */
static void append_looks(rvs_error *error, const rvs_stream *stream, named_looks *named) {
  for (uint32_t i = 0; i < stream->child_count; i++) {
    if (stream->children[i]) append_looks(error, stream->children[i], named);
  }
  if (!rvs_reads_last_value(stream->kind) || named->count == MOST_LOOKS) return;
  const rvs_variable *variable = stream->state.variable;
  for (int i = 0; i < named->count; i++) {
    if (named->variables[i] == variable) return;
  }
  append(error, named->count == 0 ? ", where " : " and ");
  append_name(error, variable, rvs_is_look(stream->kind) ? "" : ".prev");
  append(error, " is ");
  append_number(error, (uint32_t)variable->now.last, "");
  named->variables[named->count++] = variable;
}

void rvs_fail_rule(rvs_model *model, const rvs_stream *where, uint32_t tries) {
  rvs_error *error = &model->error;
  named_looks named = {{NULL}, 0};
  rvs_fail_at(model, where->place, "the rule ");
  append(error, model->program->rules[where->place->argument]);
  append(error, " held in none of ");
  append_number(error, tries, ",");
  append(error, " tries");
  append_looks(error, where, &named);
  append(error, ",");
}

void rvs_fail_building(rvs_variable *variable) {
  append(&variable->model->error, " while building ");
  append_name(&variable->model->error, variable, "");
}

rvs_draw rvs_fail_drawing(rvs_variable *variable, rvs_draw fault) {
  rvs_error *error = &variable->model->error;
  append(error, fault & RVS_NAMED ? ", on draw " : " on draw ");
  append_number(error, variable->now.draws + 1, ",");
  append(error, " of ");
  append_name(error, variable, "");
  assign(&variable->failure, error);
  variable->model->at_fault = variable;
  return RVS_FAULT | RVS_NAMED;
}

rvs_draw rvs_fail_again(rvs_variable *variable) {
  rvs_model *model = variable->model;
  if (model->at_fault != variable) assign(&model->error, &variable->failure);
  model->at_fault = variable;
  return RVS_FAULT | RVS_NAMED;
}
