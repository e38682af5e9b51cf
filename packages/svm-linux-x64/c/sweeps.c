// Compiled four times: with REGISTER 256 (AVX2) or 512 (AVX-512), and PRECISION 32 or 64.
//
// Every lane does the operations of the fused WebAssembly loops, in their order, so all give the same bits. The gain
// is in wider registers, and in keeping a tile of kernel values in them from the first product to the weighted sum.
#include "sweeps.h"
#include <immintrin.h>
#include <stdint.h>

#define PASTE(a, b, c, d, e) a##b##c##d##e
#define JOIN(a, b, c, d, e) PASTE(a, b, c, d, e)
#define INLINE static inline __attribute__((always_inline))
#define EACH(index, count) _Pragma("GCC unroll 16") for (int index = 0; index < (count); index++)

#if PRECISION == 32
typedef float Real;
typedef uint32_t Word;
#define INTRINSIC(name) JOIN(_mm, REGISTER, _, name, _ps)
enum { MANTISSA = 23 };
// As in ../../svm/assembly/transforms.ts: the floor, the rounder, and the polynomial of 2^x.
static const Real EXP2[] = {-60, 12582912, 0.0013381302537320797, 0.009666368515385448, 0.05550381013796457,
                            0.2402234903802036, 0.6931471805599453, 1};
#else
typedef double Real;
typedef uint64_t Word;
#define INTRINSIC(name) JOIN(_mm, REGISTER, _, name, _pd)
enum { MANTISSA = 52 };
static const Real EXP2[] = {-900, 6755399441055744, 7.070977866508139e-9, 1.0205905413765595e-7,
                            1.3215451633221434e-6, 1.5252672924850737e-5, 0.0001540353042477653,
                            0.0013333558200794592, 0.009618129107618665, 0.05550410866465167,
                            0.24022650695910075, 0.6931471805599462, 1};
#endif

// A strip is the points that fill one register: a block, or half of one. A tile pairs two strips with ROWS vectors,
// which leaves registers for the loads: 16 sums of AVX-512's 32, and 12 of AVX2's 16.
enum { BYTES = REGISTER / 8, LANES = BYTES / sizeof(Real), PARTS = LINE / BYTES, ROWS = REGISTER == 512 ? 8 : 6 };

// Vectors whose terms are added up before they join the totals, as in WebAssembly.
enum { GROUP = 64 };

// Memory may be read at any alignment, and as any type.
typedef Real Lanes __attribute__((vector_size(BYTES), aligned(1), may_alias));
typedef Word Words __attribute__((vector_size(BYTES)));
typedef double Totals __attribute__((vector_size(LANES * 8), aligned(1), may_alias));
typedef Real Value __attribute__((aligned(1), may_alias));

#define splat INTRINSIC(set1)
#define mul_add INTRINSIC(fmadd)

// What a tile does with its kernel values.
typedef enum { WEIGH, STORE } Use;

typedef struct {
  // Where the two strips start in the panel. An odd last strip stands in both places.
  const char *strips[2];
  // Where they start in a row of a matrix.
  size_t cells[2];
  Lanes sums[2];
  // A matrix has few vectors, so its tiles fetch the next strips as they go: from `ahead` on, `pace` bytes a column.
  const char *ahead;
  size_t pace;
} Pair;

INLINE size_t least(size_t a, size_t b) { return a < b ? a : b; }

INLINE const char *strip_at(const Job *job, size_t strip) {
  return job->panel + strip / PARTS * job->width * LINE + strip % PARTS * BYTES;
}

INLINE char *row_at(const Job *job, size_t vector) {
  return job->row_bytes ? job->out + vector * job->row_bytes : job->rows[vector];
}

INLINE Lanes exp2_of(Lanes exponent) {
  // The limit comes first here and in tanh_of, so that NaN passes through.
  Lanes x = INTRINSIC(max)(splat(EXP2[0]), exponent);
  Lanes rounded = x + EXP2[1];
  Lanes fraction = x - (rounded - EXP2[1]);
  Lanes p = splat(EXP2[2]);
  EACH(k, (int)(sizeof EXP2 / sizeof *EXP2) - 3) p = mul_add(p, fraction, splat(EXP2[k + 3]));
  return (Lanes)((Words)p + ((Words)rounded << MANTISSA));
}

INLINE Lanes tanh_of(Lanes x) {
  Lanes e = exp2_of(INTRINSIC(min)(splat(20), x) * (Real)(2 * 1.4426950408889634));
  return (e - 1) / (e + 1);
}

INLINE Lanes kernel_of(Lanes pairing, int form, Real parameter) {
  if (PRECISION == 32 || form == EXP2_OF_PRODUCT) return exp2_of(pairing);
  if (form == EXP2_OF_DISTANCE) return exp2_of(pairing * parameter);
  if (form == TANH) return tanh_of(pairing);
  Lanes power = pairing;
  for (int k = (int)parameter; k > 1; k--) power *= pairing;
  return power;
}

// Pairs two strips with the `rows` vectors from `first` on. `rows`, `form` and `use` are constants wherever it is used.
INLINE void pair_up(const Job *job, Pair *pair, size_t first, int rows, int form, Use use, Lanes pairings[ROWS][2]) {
  const size_t width = job->width, features = width - 1;
  const Value *vectors = (const Value *)job->vectors + first * width;
  const int by_distance = PRECISION == 64 && form == EXP2_OF_DISTANCE;
  const char *ahead = pair->ahead;

  EACH(r, rows) EACH(s, 2) {
    const Lanes *shares = (const Lanes *)(pair->strips[s] + features * LINE);
    if (by_distance) pairings[r][s] = splat(0);
    else pairings[r][s] = *shares + vectors[r * width + features];
  }
  for (size_t k = 0; k < features; k++) {
    Lanes x[2];
    if (use == STORE) {
      EACH(s, 2 / PARTS) __builtin_prefetch(ahead + s * width * LINE, 0, 2);
      ahead += pair->pace;
    }
    EACH(s, 2) x[s] = *(const Lanes *)(pair->strips[s] + k * LINE);
    EACH(r, rows) {
      Lanes z = splat(vectors[r * width + k]);
      EACH(s, 2) {
        if (by_distance) pairings[r][s] = mul_add(x[s] - z, x[s] - z, pairings[r][s]);
        else pairings[r][s] = mul_add(x[s], z, pairings[r][s]);
      }
    }
  }
  pair->ahead = ahead;
}

INLINE void tile(const Job *job, Pair *pair, size_t first, int rows, int form, Use use) {
  Lanes pairings[ROWS][2];
  pair_up(job, pair, first, rows, form, use, pairings);
  EACH(r, rows) EACH(s, 2) {
    Lanes value = kernel_of(pairings[r][s], form, (Real)job->parameter);
    if (use == STORE) *(Lanes *)(row_at(job, first + r) + pair->cells[s]) = value;
    else pair->sums[s] = mul_add(splat(((const Value *)job->weights)[first + r]), value, pair->sums[s]);
  }
}

// A matrix's tile of fewer than ROWS vectors. Every size has its own products, and all share one transform.
static void short_tile(const Job *job, Pair *pair, size_t first, int rows) {
  Lanes pairings[ROWS][2];
  EACH(size, ROWS) {
    if (size != rows || size == 0) continue;
    Lanes own[ROWS][2];
    if (PRECISION == 64 && job->form == EXP2_OF_DISTANCE) pair_up(job, pair, first, size, EXP2_OF_DISTANCE, STORE, own);
    else pair_up(job, pair, first, size, POWER, STORE, own);
    EACH(r, size) EACH(s, 2) pairings[r][s] = own[r][s];
  }
  for (int r = 0; r < rows; r++)
    EACH(s, 2) *(Lanes *)(row_at(job, first + r) + pair->cells[s]) = kernel_of(pairings[r][s], job->form, (Real)job->parameter);
}

INLINE void tiles(const Job *job, Pair *pair, size_t from, size_t to, int form, Use use) {
  pair->sums[0] = pair->sums[1] = splat(0);
  if (use == STORE) {
    // A tile of under four vectors takes as long as one of four, so the last two share what is left.
    for (; from + ROWS == to || from + ROWS + 4 <= to; from += ROWS) tile(job, pair, from, ROWS, form, use);
    const size_t half = to - from > ROWS ? (to - from) / 2 : 0;
    if (half > 0) short_tile(job, pair, from, half);
    if (from < to) short_tile(job, pair, from + half, to - from - half);
    return;
  }
  for (; from + ROWS <= to; from += ROWS) tile(job, pair, from, ROWS, form, use);
  for (; from + 4 <= to; from += 4) tile(job, pair, from, 4, form, use);
  for (; from < to; from++) tile(job, pair, from, 1, form, use);
}

INLINE void tiles_of_form(const Job *job, Pair *pair, size_t from, size_t to, Use use) {
  if (PRECISION == 32 || job->form == EXP2_OF_DISTANCE) tiles(job, pair, from, to, EXP2_OF_DISTANCE, use);
  else if (job->form == EXP2_OF_PRODUCT) tiles(job, pair, from, to, EXP2_OF_PRODUCT, use);
  else if (job->form == POWER) tiles(job, pair, from, to, POWER, use);
  else tiles(job, pair, from, to, TANH, use);
}

INLINE Pair pair_at(const Job *job, size_t first, Use use) {
  Pair pair = {0};
  EACH(s, 2) {
    size_t strip = least(first + s, job->blocks * PARTS - 1);
    pair.strips[s] = strip_at(job, strip);
    if (use == STORE) pair.cells[s] = strip * BYTES;
  }
  return pair;
}

#if PRECISION == 32
// Adds the vectors `from` to `to` to the totals of up to two strips, and their bound to the errors.
INLINE void add_group(const Job *job, size_t strip, size_t from, size_t to, Real group_error) {
  const size_t split = job->positives < from ? from : least(job->positives, to);
  Pair pair = pair_at(job, strip, WEIGH);
  tiles_of_form(job, &pair, from, split, WEIGH);
  const Lanes rises[] = {pair.sums[0], pair.sums[1]};
  tiles_of_form(job, &pair, split, to, WEIGH);
  EACH(s, 2) {
    if (strip + s == job->blocks * PARTS) break;
    Lanes relative = group_error - *(const Lanes *)(pair.strips[s] + (job->width - 1) * LINE);
    ((Totals *)job->sums)[strip + s] += __builtin_convertvector(rises[s] + pair.sums[s], Totals) * job->unit;
    ((Totals *)job->errors)[strip + s] +=
        __builtin_convertvector((rises[s] - pair.sums[s]) * relative, Totals) * job->error_unit;
  }
}

void JOIN(sums_, REGISTER, _, PRECISION, )(const Job *given) {
  // A copy, which the compiler knows that no store can change.
  const Job job = *given;
  for (size_t from = 0; from < job.count; from += GROUP) {
    const size_t to = least(from + GROUP, job.count);
    Real lowest_share = 0;
    for (size_t v = from; v < to; v++) {
      Real share = ((const Value *)job.vectors)[(v + 1) * job.width - 1];
      if (share < lowest_share) lowest_share = share;
    }
    for (size_t strip = 0; strip < job.blocks * PARTS; strip += 2)
      add_group(&job, strip, from, to, (Real)job.error_floor - lowest_share);
  }
}
#else
void JOIN(sums_, REGISTER, _, PRECISION, )(const Job *given) {
  const Job job = *given;
  for (size_t from = 0; from < job.count; from += GROUP) {
    for (size_t strip = 0; strip < job.blocks * PARTS; strip += 2) {
      Pair pair = pair_at(&job, strip, WEIGH);
      tiles_of_form(&job, &pair, from, least(from + GROUP, job.count), WEIGH);
      EACH(s, 2) if (strip + s < job.blocks * PARTS) ((Lanes *)job.sums)[strip + s] += pair.sums[s];
    }
  }
}
#endif

void JOIN(matrix_, REGISTER, _, PRECISION, )(const Job *given) {
  const Job job = *given;
  // Whole tiles, and few enough rows to stay in the cache.
  enum { BAND = 8 * ROWS };
  for (size_t from = 0; from < job.count; from += BAND) {
    const size_t to = least(from + BAND, job.count), pace = LINE / ((to - from + ROWS - 1) / ROWS);
    for (size_t strip = 0; strip < job.blocks * PARTS; strip += 2) {
      Pair pair = pair_at(&job, strip, STORE);
      pair.ahead = pair_at(&job, strip + 2, STORE).strips[0];
      pair.pace = pace;
      tiles_of_form(&job, &pair, from, to, STORE);
    }
  }
}

#if PRECISION == 64
typedef uint32_t Offset __attribute__((aligned(1), may_alias));

// Strips that meet a sparse vector together: four blocks. Each product needs a load of its own, so more would gain nothing.
enum { STRIPS = 4 * PARTS };

// The kernel values of a sparse vector of at most `most` nonzeros, with the strips from `first` on. Past the last strip,
// it repeats that. Counts and offsets come from memory that other threads can write, so each is limited as it is read.
INLINE void sparse_tile(const Job *job, const char *entry, size_t most, size_t first, Lanes values[STRIPS]) {
  const size_t shares = (job->width - 1) * LINE;
  const char *strips[STRIPS];
  EACH(s, STRIPS) {
    strips[s] = strip_at(job, least(first + s, job->blocks * PARTS - 1));
    values[s] = *(const Lanes *)(strips[s] + shares) + *(const Value *)entry;
  }
  for (size_t left = least(*(const Offset *)(entry + 8), most); left > 0; left--) {
    entry += ENTRY;
    const size_t line = least(*(const Offset *)(entry + 8), shares);
    EACH(s, STRIPS) values[s] = mul_add(*(const Lanes *)(strips[s] + line), splat(*(const Value *)entry), values[s]);
  }
  EACH(s, STRIPS) values[s] = kernel_of(values[s], job->form, job->parameter);
}

void JOIN(sparse_matrix_, REGISTER, _, PRECISION, )(const Job *given) {
  const Job job = *given;
  for (size_t first = 0; first < job.blocks * PARTS; first += STRIPS) {
    for (size_t v = 0; v < job.count; v++) {
      Lanes values[STRIPS];
      sparse_tile(&job, job.vectors + v * job.width * ENTRY, job.width - 1, first, values);
      EACH(s, STRIPS) ((Lanes *)row_at(&job, v))[least(first + s, job.blocks * PARTS - 1)] = values[s];
    }
  }
}

void JOIN(sparse_sums_, REGISTER, _, PRECISION, )(const Job *given) {
  const Job job = *given;
  for (size_t v = 0; v < job.count; v++) {
    const size_t start = least(((const Offset *)job.starts)[v], job.entries - 1);
    Lanes sums[PARTS] = {0}, values[STRIPS];
    for (size_t first = 0; first < job.blocks * PARTS; first += STRIPS) {
      sparse_tile(&job, job.vectors + start * ENTRY, job.entries - 1 - start, first, values);
      EACH(s, STRIPS) sums[s % PARTS] = mul_add(((const Lanes *)job.weights)[first + s], values[s], sums[s % PARTS]);
    }
    const Value *lane = (const Value *)sums;
    ((Value *)job.sums)[v] += ((lane[0] + lane[4]) + (lane[2] + lane[6])) + ((lane[1] + lane[5]) + (lane[3] + lane[7]));
  }
}
#endif
