// The sweeps of ../../svm/assembly/sweeps.ts, which says what they compute, on pointers that addon.c has checked.
#pragma once
#include <stddef.h>

// Bytes in a line of a panel.
enum { LINE = 64 };

// The forms of ../../svm/src/evaluation/points.ts.
enum { EXP2_OF_DISTANCE = 1, POWER = 2, TANH = 3, EXP2_OF_PRODUCT = 4 };

// Bytes in an entry of a sparse vector, as in ../../svm/assembly/packing.ts.
enum { ENTRY = 16 };

typedef struct {
  // `blocks` blocks of `width` lines, and `count` vectors of `width` values.
  const char *panel, *vectors;
  size_t blocks, count, width;
  int form;
  double parameter;
  // For sums: a weight for each vector, and a float64 for each point.
  const char *weights;
  char *sums;
  // For sums in float32.
  char *errors;
  size_t positives;
  double error_floor, unit, error_unit;
  // For a matrix: a row for each vector, with a line for each block.
  char *out;
  size_t row_bytes;
  // Or, if `row_bytes` is 0, where each row starts.
  char *const *rows;
  // For sparse sums: the u32 entry at which each vector starts, and how many entries there are.
  const char *starts;
  size_t entries;
} Job;

typedef void Sweep(const Job *job);

// Named after the bits in a register and in a value.
Sweep sums_256_32, sums_256_64, matrix_256_32, matrix_256_64, sparse_matrix_256_64, sparse_sums_256_64;
Sweep sums_512_32, sums_512_64, matrix_512_32, matrix_512_64, sparse_matrix_512_64, sparse_sums_512_64;
