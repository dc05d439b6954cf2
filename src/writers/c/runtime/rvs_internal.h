/*
 * What the files of the run-time share. A build turns each variable's nodes into a tree of streams,
 * and then saves the state of every stream, which is what a reset puts back.
 */
#ifndef RVS_INTERNAL_H
#define RVS_INTERNAL_H

#include <stddef.h>

#include "rvs_program.h"
#include "rvs_random.h"

/* A value in the low 32 bits, and these marks above it. */
typedef uint64_t rvs_draw;
#define RVS_IS_DONE ((rvs_draw)1 << 32)
/* There is no value, and the model has the error. */
#define RVS_FAULT ((rvs_draw)1 << 33)
/* Beside RVS_FAULT: the error already says on which draw of which variable. */
#define RVS_NAMED ((rvs_draw)1 << 34)

typedef struct rvs_stream rvs_stream;
typedef struct rvs_variable rvs_variable;

typedef struct {
  /* Tickets are laid out entry by entry. This entry's end here, excluded. */
  uint64_t end;
  /* Where the entry is a constant. */
  uint32_t value;
} rvs_entry;

/* All of a list that never changes. Copies share it. */
typedef struct {
  rvs_entry *entries;
  uint32_t count;
  uint64_t total;
  /* r{}: for each slice of 2^slice_bits tickets, the entry that holds its first. */
  uint32_t *guide;
  int slice_bits;
  /* A pool: its bag is a tree of counts with this many leaves, or a deck where this is 0. */
  uint32_t leaves;
  size_t bag_bytes;
} rvs_list;

typedef union {
  uint32_t number;
  rvs_variable *variable;
  const uint32_t *row;
  struct {
    /* Whether it has a value of the present record that it has yet to give. */
    bool waiting;
    /* In the last field: the last rule that a try of this record got to, which takes the blame. */
    uint32_t reached;
  } field;
  struct {
    uint32_t low;
    uint64_t size;
  } range;
  struct {
    uint32_t value;
    bool drawn;
  } once;
  /* RVS_IS_DONE once that side has been done. */
  struct {
    rvs_draw left, right;
  } binary;
  struct {
    uint32_t value, increment, left;
  } sequence;
  struct {
    uint32_t current;
    /* The next draw stays on `current`, and does not start with a pick. */
    bool stays;
    /* A pool: whether its bag is laid out, and the tickets taken in this cycle. */
    bool laid_out;
    uint64_t taken;
  } list;
} rvs_state;

struct rvs_stream {
  /* `owner` is the variable that the stream stands in, whose generator it draws from. */
  rvs_draw (*next)(rvs_stream *stream, rvs_variable *owner);
  rvs_state state, saved;
  rvs_kind kind;
  /* For the limits: its nodes, and how many one draw may visit at worst. */
  uint32_t size, cost;
  /* Operands or entries. A constant entry is NULL, and a list of constants has no children. */
  uint32_t child_count;
  rvs_stream **children;
  /* Where a fault in a draw is shown. */
  const rvs_node *place;
  const rvs_list *list;
  void *bag, *saved_bag;
};

/* The message is NULL where there was no memory for it. */
typedef struct {
  bool set;
  char *message;
} rvs_error;

typedef struct {
  rvs_generator generator;
  /* The last draw. */
  rvs_draw last;
  uint64_t draws;
} rvs_progress;

struct rvs_variable {
  rvs_model *model;
  const rvs_definition *definition;
  /* NULL until it is built. */
  rvs_stream *stream;
  rvs_progress now, saved;
  /* What broke off a draw. Until a reset, every draw gives it again. */
  rvs_error failure;
  /* The last of the model's resets that reached it, and who waits for that reset after it. */
  uint64_t reset;
  rvs_variable *next_to_reset;
  /* Its value in the present try of a rule. */
  uint32_t trial;
  /* In a struct with rules: the next field, or the first after the last; and the last. */
  rvs_variable *following, *last_field;
};

/* What one draw may spend on tries that fail. All rules that it reaches share it. */
typedef struct {
  uint32_t spent;
  /* The rule or the record that has failed most often running, and how often. */
  const rvs_stream *worst;
  uint32_t worst_tries;
} rvs_allowance;

struct rvs_model {
  const rvs_program *program;
  rvs_variable *variables, **by_name;
  /* 0, and `built` false, where the build failed. */
  uint32_t count;
  bool built;
  rvs_error error;
  /* The variable whose draw set the error, if one did. */
  const rvs_variable *at_fault;
  uint64_t resets;
  rvs_allowance allowance;
  /* What the build has used of each limit. */
  uint64_t nodes, build_visits;
  union rvs_block *blocks;
};

/* rvs_memory.c. Memory is zeroed, and lasts as long as the model. NULL sets the error. */
void *rvs_allocate(rvs_model *model, size_t bytes);
void *rvs_duplicate(rvs_model *model, const void *original, size_t bytes);
void rvs_free_blocks(rvs_model *model);

/* rvs_error.c */
void rvs_clear(rvs_error *error);
void rvs_fail_out_of_memory(rvs_model *model);
void rvs_fail_handle(rvs_model *model, const char *call, uint32_t handle);
void rvs_fail_at(rvs_model *model, const rvs_node *place, const char *cause);
void rvs_fail_rule(rvs_model *model, const rvs_stream *where, uint32_t tries);
void rvs_fail_building(rvs_variable *variable);
rvs_draw rvs_fail_drawing(rvs_variable *variable, rvs_draw fault);
rvs_draw rvs_fail_again(rvs_variable *variable);

/* rvs_streams.c. A new stream has no children yet, and a state of zeros. */
rvs_stream *rvs_new_stream(rvs_model *model, rvs_kind kind, uint32_t child_count);

/* rvs_lists.c */
bool rvs_index_list(rvs_model *model, rvs_list *list, rvs_kind kind);
rvs_draw rvs_next_pattern(rvs_stream *stream, rvs_variable *owner);
rvs_draw rvs_next_sample(rvs_stream *stream, rvs_variable *owner);
rvs_draw rvs_next_pool(rvs_stream *stream, rvs_variable *owner);

/* rvs_rules.c */
rvs_draw rvs_next_rule(rvs_stream *stream, rvs_variable *owner);
rvs_draw rvs_next_field(rvs_stream *stream, rvs_variable *owner);

/* rvs_state.c */
rvs_stream *rvs_copy_stream(rvs_model *model, rvs_stream *original);
bool rvs_save(rvs_variable *variable);
void rvs_restore(rvs_variable *variable);

static inline bool rvs_is_look(rvs_kind kind) {
  return kind == RVS_LOOK || kind == RVS_MEMORY_LOOK;
}

static inline bool rvs_reads_last_value(rvs_kind kind) {
  return kind == RVS_PREV || kind == RVS_MEMORY_PREV || rvs_is_look(kind);
}

static inline rvs_draw rvs_draw_stream(rvs_stream *stream, rvs_variable *owner) {
  if (stream->kind == RVS_NUMBER) return stream->state.number | RVS_IS_DONE;
  return stream->next(stream, owner);
}

static inline rvs_draw rvs_draw_variable(rvs_variable *variable) {
  if (variable->failure.set) return rvs_fail_again(variable);
  const rvs_draw draw = rvs_draw_stream(variable->stream, variable);
  if (draw & RVS_FAULT) return rvs_fail_drawing(variable, draw);
  variable->now.draws++;
  return variable->now.last = draw;
}

#endif
