/* Runs tile programs. */
#include "fusion/fusion.h"

#include <assert.h>
#include <stdalign.h>
#include <string.h>

#include "elementwise/loop.h"
#include "fusion/access.h"
#include "fusion/chain.h"
#include "fusion/channels.h"
#include "fusion/mix.h"
#include "fusion/strided.h"

/* From this width on, a block is run a row at a time in place; a narrower one is gathered into
 * tiles, which costs two copies but far fewer calls. */
enum { WIDE_BLOCK_BYTES = 512 };

typedef struct value {
  const char* data; /* `memory`, `cell`, or a place in one of the buffers. */
  char* memory;
  const jhlo_access* stored; /* The target that it was written straight to, or NULL. */
  unsigned uniform;          /* 1 if `data` is one element that stands for all. */
  alignas(32) char cell[16];
} value;
static_assert(sizeof(value) == JHLO_REGISTER_STATE_BYTES, "Java sizes the workspace");

typedef struct machine {
  const jhlo_fusion* fusion;
  void* const* buffers;
  value* registers;
  char* chain_blocks;
  /* The tile that the invariant registers were loaded for. */
  int64_t invariant_rows, invariant_column, invariant_columns;
  int64_t accumulated_rows;
} machine;

JHLO_INLINE void copy_element(char* to, const char* from, int64_t bytes) {
  if (bytes == 4) {
    memmove(to, from, 4);
  } else if (bytes == 8) {
    memmove(to, from, 8);
  } else {
    memmove(to, from, (size_t)bytes);
  }
}

/* A uniform value goes in the cell, where no later write to a buffer or a tile can change it. */
JHLO_INLINE void set_uniform(value* result, const char* element, int64_t bytes) {
  copy_element(result->cell, element, bytes);
  result->data = result->cell;
  result->stored = NULL;
  result->uniform = 1;
}

JHLO_INLINE void set_tile(value* result, const char* data) {
  result->data = data;
  result->stored = NULL;
  result->uniform = 0;
}

/* Points the result's register at where the instruction is to write. */
JHLO_INLINE char* destination(const machine* m, value* result, const jhlo_access* target,
                              const tile* at) {
  char* direct = target ? find_target(target, m->buffers, at) : NULL;
  char* out = direct ? direct : result->memory;
  set_tile(result, out);
  if (direct) result->stored = target;
  return out;
}

JHLO_INLINE void apply(machine* m, const jhlo_tile_instruction* step, const tile* at) {
  const value* a = &m->registers[step->a];
  const value* b = &m->registers[step->b];
  const value* c = &m->registers[step->c];
  value* result = &m->registers[step->result];
  unsigned mask = (unsigned)step->operand_mask;
  unsigned scalars = (a->uniform | b->uniform << 1 | c->uniform << 2) & mask;
  if (scalars == mask) {
    alignas(16) char element[16];
    ((jhlo_loop)step->function)(element, a->data, b->data, c->data, 1, 0);
    set_uniform(result, element, step->element_bytes);
    return;
  }
  const char *x = a->data, *y = b->data, *z = c->data;
  char* out = destination(m, result, step->target, at);
  ((jhlo_loop)step->function)(out, x, y, z, extent_of(at), scalars);
}

JHLO_INLINE void load(machine* m, const jhlo_tile_instruction* step, const tile* at) {
  value* result = &m->registers[step->result];
  const char* found = find_in_place(step->source, m->buffers, at);
  if (found) {
    set_tile(result, found);
  } else if ((found = jhlo_find_tile(step->source, m->buffers, at, 0))) {
    set_uniform(result, found, step->element_bytes);
  } else {
    jhlo_read_tile(step->source, m->buffers, at, destination(m, result, step->target, at));
  }
}

JHLO_INLINE void store(machine* m, const jhlo_tile_instruction* step, const tile* at) {
  const value* from = &m->registers[step->a];
  if (from->stored == step->target) return;
  char* direct = find_target(step->target, m->buffers, at);
  if (direct && extent_of(at) == 1) {
    copy_element(direct, from->data, step->element_bytes);
  } else if (direct && !from->uniform) {
    if (direct != from->data) copy_row(direct, from->data, extent_of(at) * step->element_bytes);
  } else {
    jhlo_write_tile(step->target, m->buffers, at, from->data, from->uniform);
  }
}

static void fill(char* out, const value* from, const tile* at, int64_t row_stride, int64_t bytes) {
  jhlo_copy_strided(&(strided){out, at->columns + at->gap, 1},
                    &(strided){(char*)from->data, row_stride, 0}, at->rows, at->columns, bytes);
}

static void apply_chain(machine* m, const jhlo_chain* chain, const tile* at) {
  binding to;
  int64_t streams = 0;
  to.blocks = m->chain_blocks;
  for (int64_t i = 0; i < chain->port_count; i++) {
    const jhlo_port* port = &chain->ports[i];
    value* held = &m->registers[port->number];
    to.places[i] =
        i < chain->input_count ? (char*)held->data : destination(m, held, port->target, at);
    if (!held->uniform) {
      to.streams[streams++] = (stream){i, port->element_bytes};
    } else if (!port->scalar) {
      to.places[i] = to.blocks + i * CHAIN_BLOCK_BYTES;
      fill_block(to.places[i], held->data, port->element_bytes);
    }
  }
  to.stream_count = streams;
  run_chain(chain, &to, extent_of(at));
}

JHLO_INLINE void spread(machine* m, const jhlo_tile_instruction* step, const tile* at) {
  const value* rows = &m->registers[step->a];
  value* result = &m->registers[step->result];
  if (rows->uniform || at->rows == 1) {
    set_uniform(result, rows->data, step->element_bytes);
    return;
  }
  fill(result->memory, rows, at, 1, step->element_bytes);
  set_tile(result, result->memory);
}

/* An operand's elements one by one, written out in a spare register's memory if it is uniform. */
JHLO_INLINE const void* elements_of(const value* operand, const value* spare, const tile* at,
                                    int64_t bytes) {
  if (!operand->uniform) return operand->data;
  fill(spare->memory, operand, at, 0, bytes);
  return spare->memory;
}

/* These two run all the instructions of some channels at once, and say whether they could. */
static bool load_channels(machine* m, const jhlo_tile_instruction* steps, const tile* at) {
  const char* from = jhlo_find_tile(steps->source, m->buffers, at, steps->channels);
  if (!from) return false;
  char* planes[JHLO_MOST_CHANNELS];
  for (int64_t i = 0; i < steps->channels; i++) {
    planes[i] = destination(m, &m->registers[steps[i].result], NULL, at);
  }
  jhlo_split_channels(planes, from, at->rows * at->columns, steps->channels, steps->element_bytes);
  return true;
}

static bool store_channels(machine* m, const jhlo_tile_instruction* steps, const tile* at) {
  char* to = jhlo_find_tile(steps->target, m->buffers, at, steps->channels);
  if (!to) return false;
  const char* planes[JHLO_MOST_CHANNELS];
  for (int64_t i = 0; i < steps->channels; i++) {
    planes[i] =
        elements_of(&m->registers[steps[i].a], &m->registers[steps[i].c], at, steps->element_bytes);
  }
  jhlo_merge_channels(to, planes, at->rows * at->columns, steps->channels, steps->element_bytes);
  return true;
}

JHLO_INLINE const void* reduced_elements(machine* m, const jhlo_tile_instruction* step,
                                         const tile* at) {
  return elements_of(&m->registers[step->a], &m->registers[step->c], at, step->element_bytes);
}

static void mix(machine* m, const jhlo_tile_instruction* step, const tile* at) {
  value* first = &m->registers[step->result];
  value* second = &m->registers[step->c];
  mix_rounds((uint32_t*)first->memory, (uint32_t*)second->memory,
             elements_of(&m->registers[step->a], first, at, 4),
             elements_of(&m->registers[step->b], second, at, 4), extent_of(at),
             (uint64_t)step->rotations);
  set_tile(first, first->memory);
  set_tile(second, second->memory);
}

static void reduce(machine* m, const jhlo_tile_instruction* step, const tile* at) {
  value* result = &m->registers[step->result];
  ((jhlo_reduce_loop)step->function)(result->memory, reduced_elements(m, step, at),
                                     m->registers[step->b].data, at->rows, at->columns);
  set_tile(result, result->memory);
}

/* Combines a group's tiles element by element, and at its end folds that tile's rows in halves. */
static void accumulate(machine* m, const jhlo_tile_instruction* step, const tile* at,
                       const tile* piece) {
  const jhlo_loop combine = (jhlo_loop)step->function;
  const int64_t row_bytes = at->columns * step->element_bytes;
  const char* initial = m->registers[step->b].data;
  const char* next = reduced_elements(m, step, at);
  char* total = m->registers[step->result].memory;
  const bool first = at->row == piece->row, last = at->row + at->rows == piece->row + piece->rows;
  int64_t rows = at->rows;
  if (first && last && rows % 2 == 0) {
    rows /= 2;
    combine(total, next, next + rows * row_bytes, NULL, rows * at->columns, 0);
  } else if (first) {
    memcpy(total, next, (size_t)(rows * row_bytes));
    m->accumulated_rows = rows;
  } else {
    combine(total, total, next, NULL, rows * at->columns, 0);
    rows = m->accumulated_rows;
  }
  if (!last) return;
  for (; rows > 1; rows -= rows / 2) {
    combine(total, total, total + (rows - rows / 2) * row_bytes, NULL, rows / 2 * at->columns, 0);
  }
  const tile result = {piece->row, 1, at->column, at->columns, 0};
  char* direct = find_in_place(step->target, m->buffers, &result);
  combine(direct ? direct : total, total, initial, NULL, at->columns, 2);
  if (!direct) jhlo_write_tile(step->target, m->buffers, &result, total, false);
}

JHLO_INLINE void run_tile(machine* m, const tile* whole, const tile* piece) {
  const tile per_row = {whole->row, whole->rows, 0, 1, 0};
  bool loaded = whole->rows <= m->invariant_rows && whole->column == m->invariant_column &&
                whole->columns == m->invariant_columns;
  if (!loaded) {
    m->invariant_rows = whole->rows;
    m->invariant_column = whole->column;
    m->invariant_columns = whole->columns;
  }
  const jhlo_tile_instruction* end = m->fusion->instructions + m->fusion->instruction_count;
  for (const jhlo_tile_instruction* step = m->fusion->instructions; step < end; step++) {
    const tile* at = step->flags & JHLO_TILE_PER_ROW ? &per_row : whole;
    if (step->op == JHLO_TILE_APPLY) {
      apply(m, step, at);
    } else if (step->op == JHLO_TILE_LOAD) {
      if (step->channels && load_channels(m, step, at)) {
        step += step->channels - 1;
      } else if (!(loaded && step->flags & JHLO_TILE_INVARIANT)) {
        load(m, step, at);
      }
    } else if (step->op == JHLO_TILE_STORE) {
      if (step->channels && store_channels(m, step, at)) {
        step += step->channels - 1;
      } else {
        store(m, step, at);
      }
    } else if (step->op == JHLO_TILE_CHAIN) {
      apply_chain(m, step->function, at);
    } else if (step->op == JHLO_TILE_SPREAD) {
      spread(m, step, at);
    } else if (step->op == JHLO_TILE_MOVE) {
      jhlo_move_tile(step->target, step->source, m->buffers, at);
    } else if (step->op == JHLO_TILE_MIX) {
      mix(m, step, at);
    } else if (step->op == JHLO_TILE_REDUCE) {
      reduce(m, step, at);
    } else {
      accumulate(m, step, at, piece);
    }
  }
}

static void run_piece(machine* m, const tile* piece, int64_t tile_rows, int64_t tile_columns) {
  int64_t row_end = piece->row + piece->rows;
  int64_t column_end = piece->column + piece->columns;
  for (int64_t row = piece->row; row < row_end; row += tile_rows) {
    for (int64_t column = piece->column; column < column_end; column += tile_columns) {
      tile at = {row, jhlo_min(tile_rows, row_end - row), column,
                 jhlo_min(tile_columns, column_end - column), m->fusion->gap};
      run_tile(m, &at, piece);
    }
  }
}

JHLO_INLINE void start(machine* m, const jhlo_fusion* fusion, void* const* buffers,
                       void* workspace) {
  value* registers = workspace;
  for (int64_t i = 0; i < fusion->scalar_count; i++) {
    const jhlo_access* source = fusion->scalars[i].source;
    registers[i].data = (const char*)fusion->scalars[i].immediate;
    if (source) {
      const char* array = buffers[source->buffer];
      registers[i].data = array + origin_of(source, buffers) * source->element_bytes;
    }
    registers[i].stored = NULL;
    registers[i].uniform = 1;
  }
  value* tiles = registers + fusion->scalar_count;
  char* memory = (char*)(tiles + fusion->register_count);
  for (int64_t i = 0; i < fusion->register_count; i++) {
    tiles[i].memory = memory + i * fusion->register_bytes;
  }
  m->fusion = fusion;
  m->buffers = buffers;
  m->registers = registers;
  m->chain_blocks = memory + fusion->register_count * fusion->register_bytes;
  m->invariant_rows = m->invariant_column = m->invariant_columns = 0;
}

void jhlo_fusion_block(const jhlo_fusion* fusion, void* const* buffers, void* workspace,
                       int64_t row, int64_t rows, int64_t column, int64_t columns) {
  if (rows <= 0 || columns <= 0) return;
  machine m;
  start(&m, fusion, buffers, workspace);
  int64_t tile_rows = fusion->tile_rows;
  int64_t tile_columns = fusion->tile_columns;
  int64_t element_bytes = fusion->instructions[fusion->instruction_count - 1].element_bytes;
  if (columns < fusion->columns) {
    int64_t capacity = tile_rows * tile_columns;
    tile_columns = jhlo_min(columns, capacity);
    tile_rows = columns * element_bytes < WIDE_BLOCK_BYTES ? capacity / tile_columns : 1;
  }
  run_piece(&m, &(tile){row, rows, column, columns, 0}, tile_rows, tile_columns);
}

static int32_t run_fusion(const jhlo_task* task) {
  const jhlo_fusion* fusion = task->descriptor;
  machine m;
  start(&m, fusion, task->buffers, task->workspace);
  if (fusion->rows <= fusion->tile_rows && fusion->columns <= fusion->tile_columns) {
    /* The short way, for the steps of small loops. */
    const tile all = {0, fusion->rows, 0, fusion->columns, fusion->gap};
    run_tile(&m, &all, &all);
    return JHLO_OK;
  }
  const int64_t across = jhlo_ceil_div(fusion->columns, fusion->tile_columns);
  const int64_t pieces = across * jhlo_ceil_div(fusion->rows, fusion->piece_rows);
  const int64_t first = pieces * task->index / fusion->tasks;
  int64_t row = first / across * fusion->piece_rows;
  int64_t column = first % across * fusion->tile_columns;
  for (int64_t left = pieces * (task->index + 1) / fusion->tasks - first; left > 0; left--) {
    tile piece = {row, jhlo_min(fusion->piece_rows, fusion->rows - row), column,
                  jhlo_min(fusion->tile_columns, fusion->columns - column), 0};
    run_piece(&m, &piece, fusion->tile_rows, fusion->tile_columns);
    column += fusion->tile_columns;
    if (column >= fusion->columns) {
      column = 0;
      row += fusion->piece_rows;
    }
  }
  return JHLO_OK;
}
JHLO_EXPORT("fusion", run_fusion);
