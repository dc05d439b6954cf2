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
  RVS_PREV,
  RVS_COPY,

  /* One operand follows. */
  RVS_GROUP,
  RVS_DONE,
  RVS_ONCE,
  RVS_NEGATE,
  RVS_INVERT,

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
  RVS_RANGE,

  /* The argument says how many operands or entries follow. */
  RVS_SEQUENCE,
  RVS_PATTERN,
  RVS_SAMPLE,
  RVS_POOL,

  /* Only as an entry of a list. */
  RVS_WEIGHT, /* The weight follows, and then the entry. */
  RVS_EXPAND, /* The argument says how many operands follow. */
  RVS_ENUM,   /* The argument is the enum's index in `members`. */

  RVS_END
} rvs_kind;

/* An expression is a node, followed by the nodes of its operands from left to right. */
typedef struct {
  rvs_kind kind;
  uint32_t argument, line, column;
} rvs_node;

typedef struct {
  const char *name, *file;
  uint32_t first_node;
} rvs_definition;

typedef struct {
  /* In the order of the list of variables, which is that of their nodes too. */
  const rvs_definition *definitions;
  uint32_t count;
  const rvs_node *nodes;
  /* For each enum that is an entry: the number of its members, and then their values. */
  const uint32_t *members;
} rvs_program;

rvs_model *rvs_model_of(const rvs_program *program, uint32_t seed);

#ifdef __cplusplus
}
#endif

#endif
