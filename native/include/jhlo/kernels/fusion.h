/* Descriptors of fusions: small register programs that run over cache-sized tiles.
 *
 * A fusion's index space is a matrix of rows by columns. A tile is a block of it, held row-major in
 * a register. A register holds either one element for each of the tile's or one for each row.
 */
#ifndef JHLO_KERNELS_FUSION_H
#define JHLO_KERNELS_FUSION_H

#include <stdint.h>

/* One digit of a mixed-radix index: it counts up to `size`, and each count moves `stride` elements.
 * Where it is outside [low, high), there is padding in place of memory. From `turn` on, it is
 * `size` strides further back, as in a rolled array. No digit has both. */
typedef struct jhlo_digit {
  int64_t size;
  int64_t stride;
  int64_t low;
  int64_t high;
  int64_t turn;
} jhlo_digit;

/* A start index read at run time: an int64 in a buffer, clamped to [0, limit]. */
typedef struct jhlo_start {
  int64_t buffer;
  int64_t limit;
  int64_t stride;
} jhlo_start;

/* Where each point of the index space lies in a buffer. Digits are listed innermost first, and
 * there is at least one for the rows and one for the columns. */
typedef struct jhlo_access {
  int64_t buffer; /* -1 for an iota, whose elements are their own positions. */
  int64_t element_bytes;
  int64_t offset;
  int64_t padding_buffer; /* Holds the padding's value; -1 if no digit has padding. */
  const jhlo_digit* row_digits;
  int64_t row_digit_count;
  const jhlo_digit* column_digits;
  int64_t column_digit_count;
  const jhlo_start* starts;
  int64_t start_count;
  /* Not 0 if there is one digit each way, with no padding, and rows are contiguous. */
  int64_t plain;
} jhlo_access;

/* A chain runs several cheap operations in one pass over a tile. It takes a block of
 * JHLO_CHAIN_VECTORS vectors at a time through all its links, and holds the latest value in the
 * processor's registers. Other values are in its places: first the ports, which are registers of
 * the tile program, and then temporaries of one block. */
enum { JHLO_CHAIN_VECTORS = 8, JHLO_CHAIN_OUTPUTS = 16, JHLO_CHAIN_PLACES = 64 };

/* The places are those of the operands that are not held, or that of a result that is stored. */
typedef struct jhlo_link {
  const void* function;
  int32_t first;
  int32_t second;
} jhlo_link;

typedef struct jhlo_port {
  int32_t number; /* Of the register. */
  int32_t element_bytes;
  int64_t scalar;            /* Not 0 if links read only its first element. */
  const jhlo_access* target; /* As an instruction's. */
} jhlo_port;

typedef struct jhlo_chain {
  const jhlo_link* links; /* The last is "end/". */
  const jhlo_port* ports; /* The inputs, and then the outputs. */
  int64_t input_count;
  int64_t port_count;
  int64_t place_count;
  int64_t block_elements;
} jhlo_chain;

enum jhlo_tile_op {
  JHLO_TILE_APPLY,     /* result = function(a, b, c), a jhlo_loop */
  JHLO_TILE_CHAIN,     /* Runs the function, which is a jhlo_chain */
  JHLO_TILE_LOAD,      /* result = the source's elements, read in place if they are contiguous */
  JHLO_TILE_STORE,     /* The target's elements = a */
  JHLO_TILE_MOVE,      /* The target's elements = the source's */
  JHLO_TILE_MIX,       /* (result, c) = (a, b) after rounds of a += b, b = rotated b ^ a, on u32 */
  JHLO_TILE_SPREAD,    /* result = each element of a, repeated along its row */
  JHLO_TILE_REDUCE,    /* result = each row of a combined with b, by a jhlo_reduce_loop */
  JHLO_TILE_ACCUMULATE /* The target = a group's rows of a combined with b, by a jhlo_loop */
};

enum jhlo_tile_flag {
  JHLO_TILE_PER_ROW = 1,  /* It works on one element for each row. */
  JHLO_TILE_INVARIANT = 2 /* A LOAD that is the same for all rows, and keeps its register. */
};

enum { JHLO_MOST_CHANNELS = 4 };

typedef struct jhlo_tile_instruction {
  int32_t op;
  int32_t flags;
  int32_t element_bytes; /* Of the result, or of what is stored. */
  int32_t result;
  /* The operands' registers. Those that are absent repeat `a`, and have no bit in the mask. A
   * REDUCE, or the STORE of a channel, may use c's memory. */
  int32_t a;
  int32_t b;
  int32_t c;
  int32_t operand_mask;
  /* If not 0, this LOAD or STORE and those that follow are that many channels of interleaved data.
   */
  int64_t channels;
  int64_t rotations; /* For each round of a MIX, from the low end, a byte from 1 to 31. */
  const void* function;
  const jhlo_access* source;
  /* An APPLY or a LOAD with a target writes straight there when it can, which leaves the STORE that
   * follows nothing to do. */
  const jhlo_access* target;
} jhlo_tile_instruction;

/* The one element that the source reaches, or if that is NULL the immediate value. */
typedef struct jhlo_scalar {
  int64_t immediate[2];
  const jhlo_access* source;
} jhlo_scalar;

/* A finish is an epilogue of f32 that is so simple that a kernel can run it on its sums, while they
 * are in the processor's registers. Each step replaces x, and rounds as the loop of its name. */
enum jhlo_finish_op {
  JHLO_FINISH_ADD,          /* x + a */
  JHLO_FINISH_ADD_ROW,      /* The same, with an `a` that is alike for all rows */
  JHLO_FINISH_ADD_SUM,      /* x + (a + b) */
  JHLO_FINISH_MULTIPLY,     /* x * a */
  JHLO_FINISH_MULTIPLY_ADD, /* x * a + b */
  JHLO_FINISH_RECTIFY,
  JHLO_FINISH_AT_MOST, /* a */
  JHLO_FINISH_HARD_SWISH
};

enum { JHLO_FINISH_STEPS = 8, JHLO_FINISH_REPEATS = 64 };

/* It lies as the kernel's result does, but an offset along the rows or the columns counts only
 * where its mask is -1. A constant is JHLO_FINISH_REPEATS times the same float. */
typedef struct jhlo_finish_operand {
  const float* constant; /* Or NULL, for a place in a buffer. */
  int64_t buffer;
  int64_t offset_bytes;
  int64_t row_mask;
  int64_t column_mask;
} jhlo_finish_operand;

typedef struct jhlo_finish_step {
  int64_t op;
  jhlo_finish_operand a;
  jhlo_finish_operand b;
} jhlo_finish_step;

typedef struct jhlo_fusion {
  int64_t rows;
  int64_t columns;
  int64_t tile_rows;
  int64_t tile_columns;
  /* A register has this many unused elements between its rows, as the arrays that are loaded do. So
   * shifted slices are read in place. If it is not 0, no instruction works on rows or on channels.
   */
  int64_t gap;
  /* The space is cut into pieces of this many rows, one tile wide, which tasks take in even runs.
   * With an ACCUMULATE, a piece's rows are one group. */
  int64_t piece_rows;
  int64_t tasks;
  const jhlo_tile_instruction* instructions;
  int64_t instruction_count;
  /* Register i, below scalar_count, is scalars[i]. */
  const jhlo_scalar* scalars;
  int64_t scalar_count;
  /* The other registers each have register_bytes of the workspace, a multiple of 64. After
   * them comes a block for each place of the chain that has the most. */
  int64_t register_count;
  int64_t register_bytes;
  /* The same work as a finish, if there are any steps. A kernel may run either. */
  const jhlo_finish_step* finish;
  int64_t finish_steps;
} jhlo_fusion;

/* The workspace that each register, scalar or not, takes for its bookkeeping. */
enum { JHLO_REGISTER_STATE_BYTES = 64 };

/* Sets a slot of the frame to an address in the first buffer, from the int64 start in the second.
 */
typedef struct jhlo_locate {
  int64_t slot;
  int64_t offset_bytes;
  int64_t limit;
  int64_t stride_bytes;
} jhlo_locate;

typedef struct jhlo_copy {
  int64_t bytes;
  int64_t task_bytes;
} jhlo_copy;

#endif
