// The Node-API face of the sweeps. Each function takes a Uint8Array of the whole memory, and then the parameters of its
// WebAssembly namesake. Nothing is touched until every range is known to lie inside that array.
#define NAPI_VERSION 8
#include "sweeps.h"
#include <node_api.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

// The parameters that all sweeps start with. WebAssembly's scratch area is not needed.
enum { FROM, TO, SCRATCH, PANEL, VECTORS, COUNT, WIDTH, OWN, MOST_PARAMETERS = OWN + 7 };

enum { MOST_LISTED = 64 };

typedef struct {
  const char *name;
  // A vector has `entry_bytes` for each value.
  size_t value_bytes, entry_bytes, parameters;
  enum { SUMS, MATRIX, SPARSE_SUMS } kind;
  Sweep *sweep;
} Function;

enum { SWEEPS = 6 };

#define FUNCTIONS(bits)                                                    \
  {{"sumsSingle", 4, 4, OWN + 7, SUMS, sums_##bits##_32},                  \
   {"sumsDouble", 8, 8, OWN + 4, SUMS, sums_##bits##_64},                  \
   {"matrixSingle", 4, 4, OWN + 4, MATRIX, matrix_##bits##_32},            \
   {"matrixDouble", 8, 8, OWN + 4, MATRIX, matrix_##bits##_64},            \
   {"matrixSparse", 8, ENTRY, OWN + 4, MATRIX, sparse_matrix_##bits##_64}, \
   {"sumsSparse", 8, ENTRY, OWN + 6, SPARSE_SUMS, sparse_sums_##bits##_64}}

static const Function AVX2[] = FUNCTIONS(256), AVX512[] = FUNCTIONS(512);

typedef struct {
  char *memory;
  size_t length;
  double parameters[MOST_PARAMETERS];
  // A list of rows, copied as it is checked, since other threads can write the memory.
  char *rows[MOST_LISTED];
  bool is_refused;
} Call;

// A parameter that must be a whole number below 2^32, so that the product of two cannot overflow.
static size_t whole(Call *call, int index) {
  double value = call->parameters[index];
  if (value >= 0 && value <= UINT32_MAX && value == (double)(uint32_t)value) return (size_t)value;
  call->is_refused = true;
  return 0;
}

// The items `from` to `to` of an array at the address in a parameter. They start `stride` bytes apart, and each is
// `size` bytes long. Gives the first.
static char *items(Call *call, int address, size_t from, size_t to, size_t stride, size_t size) {
  typedef unsigned __int128 Wide;
  size_t start = whole(call, address);
  if (from >= to) return call->memory;
  if (start + (Wide)(to - 1) * stride + size <= call->length) return call->memory + start + from * stride;
  call->is_refused = true;
  return call->memory;
}

static char *packed(Call *call, int address, size_t from, size_t to, size_t size) {
  return items(call, address, from, to, size, size);
}

// The lines `from` to `to` of each of the `count` rows whose u32 addresses are listed at the address in a parameter.
static char *const *listed(Call *call, int address, size_t count, size_t from, size_t to) {
  const char *list = packed(call, address, 0, count, sizeof(uint32_t));
  if (count > MOST_LISTED) call->is_refused = true;
  for (size_t row = 0; row < count && !call->is_refused; row++) {
    uint32_t start;
    memcpy(&start, list + row * sizeof start, sizeof start);
    if (start + to * LINE > call->length) call->is_refused = true;
    else call->rows[row] = call->memory + start + from * LINE;
  }
  return call->rows;
}

// Here `from` and `to` count vectors, and the parameter COUNT the panel's blocks.
static Job sparse_sums_job(Call *call, Job job, size_t from, size_t to) {
  job.blocks = job.count;
  job.count = to - from;
  job.entries = whole(call, OWN + 5);
  if (job.blocks % 4 != 0 || job.entries == 0) call->is_refused = true;
  job.panel = packed(call, PANEL, 0, job.blocks, job.width * LINE);
  job.vectors = packed(call, VECTORS, 0, job.entries, ENTRY);
  job.weights = packed(call, OWN + 2, 0, job.blocks, LINE);
  job.sums = packed(call, OWN + 3, from, to, sizeof(double));
  job.starts = packed(call, OWN + 4, from, to, sizeof(uint32_t));
  return job;
}

static Job job_of(Call *call, const Function *function) {
  const size_t from = whole(call, FROM), to = whole(call, TO), bytes = function->value_bytes;
  Job job = {.blocks = to - from, .count = whole(call, COUNT), .width = whole(call, WIDTH)};
  if (from > to || job.width == 0) call->is_refused = true;

  if (bytes == 8) {
    size_t form = whole(call, OWN);
    job.form = form >= EXP2_OF_DISTANCE && form < EXP2_OF_PRODUCT ? (int)form : EXP2_OF_PRODUCT;
    job.parameter = call->parameters[OWN + 1];
    if (form == POWER && whole(call, OWN + 1) > INT32_MAX) call->is_refused = true;
  }
  if (function->kind == SPARSE_SUMS) return sparse_sums_job(call, job, from, to);
  job.panel = packed(call, PANEL, from, to, job.width * LINE);
  job.vectors = packed(call, VECTORS, 0, job.count, job.width * function->entry_bytes);
  if (function->kind == MATRIX) {
    job.row_bytes = whole(call, OWN + 3);
    if (job.row_bytes == 0) {
      job.rows = listed(call, OWN + 2, job.count, from, to);
      return job;
    }
    job.out = items(call, OWN + 2, 0, job.count, job.row_bytes, to * LINE);
    if (!call->is_refused && job.count > 0) job.out += from * LINE;
    return job;
  }
  const size_t totals = LINE / bytes * sizeof(double);
  job.weights = packed(call, OWN + 2, 0, job.count, bytes);
  job.sums = packed(call, OWN + 3, from, to, totals);
  if (bytes == 4) {
    job.positives = whole(call, OWN);
    job.error_floor = call->parameters[OWN + 1];
    job.errors = packed(call, OWN + 4, from, to, totals);
    job.unit = call->parameters[OWN + 5];
    job.error_unit = call->parameters[OWN + 6];
  }
  return job;
}

// Reading a number runs none of the caller's code, so the array cannot shrink between here and the sweep.
static bool read_call(napi_env env, const napi_value *values, size_t parameters, Call *call) {
  for (size_t k = 0; k < parameters; k++)
    if (napi_get_value_double(env, values[k + 1], &call->parameters[k]) != napi_ok) return false;
  napi_typedarray_type type;
  void *data = NULL;
  if (napi_get_typedarray_info(env, values[0], &type, &call->length, &data, NULL, NULL) != napi_ok) return false;
  call->memory = data;
  return type == napi_uint8_array && data != NULL;
}

static napi_value run(napi_env env, napi_callback_info info) {
  napi_value values[MOST_PARAMETERS + 1];
  size_t given = MOST_PARAMETERS + 1;
  void *data;
  if (napi_get_cb_info(env, info, &given, values, NULL, &data) != napi_ok) return NULL;
  const Function *function = data;
  Call call = {0};
  if (!read_call(env, values, function->parameters, &call)) {
    napi_throw_type_error(env, NULL, "A sweep takes a Uint8Array, and then all its numbers.");
    return NULL;
  }
  const Job job = job_of(&call, function);
  if (call.is_refused) napi_throw_range_error(env, NULL, "A sweep was given a range outside its memory.");
  else function->sweep(&job);
  return NULL;
}

// Asks for huge pages under a Uint8Array that is about to be filled, which saves 511 page faults in 512. It is only
// advice: no byte changes, and a system that lacks them ignores it.
static napi_value prefer_huge_pages(napi_env env, napi_callback_info info) {
  const uintptr_t HUGE_PAGE = 2 << 20;
  napi_value array;
  size_t given = 1;
  Call call = {0};
  if (napi_get_cb_info(env, info, &given, &array, NULL, NULL) != napi_ok || !read_call(env, &array, 0, &call)) return NULL;
  const uintptr_t start = ((uintptr_t)call.memory + HUGE_PAGE - 1) & -HUGE_PAGE;
  const uintptr_t end = ((uintptr_t)call.memory + call.length) & -HUGE_PAGE;
  if (start < end) madvise((void *)start, end - start, MADV_HUGEPAGE);
  return NULL;
}

static bool offer(napi_env env, napi_value exports, const char *name, const Function functions[SWEEPS]) {
  napi_value set, callable;
  if (napi_create_object(env, &set) != napi_ok) return false;
  for (const Function *function = functions; function < functions + SWEEPS; function++) {
    if (napi_create_function(env, function->name, NAPI_AUTO_LENGTH, run, (void *)function, &callable) != napi_ok ||
        napi_set_named_property(env, set, function->name, callable) != napi_ok)
      return false;
  }
  return napi_create_function(env, "preferHugePages", NAPI_AUTO_LENGTH, prefer_huge_pages, NULL, &callable) == napi_ok &&
         napi_set_named_property(env, set, "preferHugePages", callable) == napi_ok &&
         napi_set_named_property(env, exports, name, set) == napi_ok;
}

// Exports `avx2` and `avx512`, each only if the processor and the system have it. A build with WITHOUT_AVX512 lets a
// newer processor measure the former.
NAPI_MODULE_INIT() {
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return exports;
  if (!offer(env, exports, "avx2", AVX2)) return NULL;
#ifndef WITHOUT_AVX512
  if (__builtin_cpu_supports("avx512f") && !offer(env, exports, "avx512", AVX512)) return NULL;
#endif
  return exports;
}
