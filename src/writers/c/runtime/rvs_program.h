/*
 * A program as constant tables, which rvs_program.c holds. They say what was written, not what was
 * built, since limits, weights and Expand are drawn anew under each seed.
 */
#ifndef RVS_PROGRAM_H
#define RVS_PROGRAM_H

#include "rvs.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
  RVS_NUMBER, /* The argument is its value. */

  /* The argument is a variable's index. */
  RVS_NAME,
  RVS_COPY,
  RVS_PREV,
  RVS_LOOK,
  /* The same two, where the variable leads back to the one that reads it. They start no build. */
  RVS_MEMORY_PREV,
  RVS_MEMORY_LOOK,
  RVS_TRIAL, /* Its value in the present try of a rule. */

  RVS_SHAPE, /* The argument is a row of `numbers`: the least value, and the tickets of each. */

  /* One operand follows. */
  RVS_GROUP,
  RVS_DONE,
  RVS_ONCE,
  RVS_NEGATE,
  RVS_INVERT,
  RVS_INSIDE,  /* The argument is a row of `numbers`: the limits of each interval, in order. */
  RVS_IMPLIED, /* The next node was not written, as the 0 in `a && b`, which is `a ? b : 0`. */
  RVS_WHERE,   /* A rule's condition follows. The argument is its index in `rules`. */

  /* Two operands follow. */
  RVS_MULTIPLY,
  RVS_DIVIDE,
  RVS_REMAINDER,
  RVS_ADD,
  RVS_SUBTRACT,
  RVS_SHIFT_LEFT,
  RVS_SHIFT_RIGHT,
  RVS_AND,
  RVS_XOR,
  RVS_OR,
  RVS_MIN,
  RVS_MAX,
  RVS_RANGE,
  RVS_COMPARE, /* The argument has the bits of rvs_comparison. */
  RVS_RULE,    /* The second is an RVS_WHERE. */

  RVS_CHOICE, /* The condition follows, and then both sides. */

  /* The argument says how many operands or entries follow. */
  RVS_SEQUENCE,
  RVS_PATTERN,
  RVS_SAMPLE,
  RVS_POOL,

  /* Only as an entry of a list. */
  RVS_WEIGHT, /* The weight follows, and then the entry. */
  RVS_EXPAND, /* The argument says how many operands follow. */
  RVS_ENUM,   /* The argument is a row of `numbers`: the members' values. */

  /* Only in a struct with rules. */
  RVS_RECORD, /* The argument says how many RVS_WHERE follow, after an RVS_FIELD for each field. */
  RVS_FIELD,  /* The argument is a variable's index. */

  RVS_END
} rvs_kind;

/* Where a comparison holds, and how it reads its sides. */
typedef enum { RVS_IF_LESS = 1, RVS_IF_EQUAL = 2, RVS_IF_MORE = 4, RVS_SIGNED = 8 } rvs_comparison;

/* An expression is a node, followed by the nodes of its operands from left to right. */
typedef struct {
  rvs_kind kind;
  uint32_t argument, line, column;
} rvs_node;

typedef struct {
  const char *name, *file;
  uint32_t first_node;
  /* In a field of a struct with rules, the index of that struct's definition. Otherwise 0. */
  uint32_t record;
} rvs_definition;

typedef struct {
  /* The list of variables, and then the structs with rules. Their nodes are in the same order. */
  const rvs_definition *definitions;
  uint32_t count, record_count;
  const rvs_node *nodes;
  /* Rows, each of which starts with how many numbers follow. A row is known by that place. */
  const uint32_t *numbers;
  /* The text of each rule, as a message quotes it. */
  const char *const *rules;
  /* The handles that rvs_next_row draws, and then 0. */
  const uint32_t *bench_row;
} rvs_program;

rvs_model *rvs_model_of(const rvs_program *program, uint32_t seed);

#ifdef __cplusplus
}
#endif

#endif
