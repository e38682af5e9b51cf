// Runs one of dlib's local optimizers on a problem read from standard input. The format is written by
// src/local/dlib.ts, and the calls are counted by the rules of src/local/tally.ts.
#include <dlib/optimization.h>

#include <cmath>
#include <cstdio>
#include <iostream>
#include <string>
#include <vector>

using Column = dlib::matrix<double, 0, 1>;
using Matrix = dlib::matrix<double>;

template <typename T>
T next() {
  T value;
  if (!(std::cin >> value)) throw std::runtime_error("The input ends early.");
  return value;
}

// A straight-line program; see src/local/program.ts.
struct Program {
  struct Instruction { int op; int a; int b; double constant; };
  std::vector<Instruction> instructions;
  std::vector<int> outputs;

  Program() {
    instructions.resize(next<int>());
    for (auto& i : instructions) i = {next<int>(), next<int>(), next<int>(), next<double>()};
    outputs.resize(next<int>());
    for (auto& output : outputs) output = next<int>();
  }

  Column run(const Column& x) const {
    std::vector<double> v(instructions.size());
    for (size_t k = 0; k < v.size(); k++) {
      const auto& i = instructions[k];
      const double a = v[i.a], b = v[i.b];
      switch (i.op) {
        case 0: v[k] = i.constant; break;
        case 1: v[k] = x(long(i.constant)); break;
        case 2: v[k] = a + b; break;
        case 3: v[k] = a - b; break;
        case 4: v[k] = a * b; break;
        case 5: v[k] = a / b; break;
        case 6: v[k] = std::exp(a); break;
        case 7: v[k] = std::log(a); break;
        case 8: v[k] = std::sin(a); break;
        case 9: v[k] = std::cos(a); break;
        case 10: v[k] = std::atan(a); break;
        case 11: v[k] = std::sqrt(a); break;
        case 12: v[k] = (a > 0) - (a < 0); break;
      }
    }
    Column result(outputs.size());
    for (size_t k = 0; k < outputs.size(); k++) result(k) = v[outputs[k]];
    return result;
  }
};

struct OutOfCalls {};

struct Counter {
  long count = 0;
  Column last;
  void add(const Column& x) {
    if (last.size() == 0 || last != x) count++;
    last = x;
  }
};

struct Problem {
  using column_vector = Column;
  using general_matrix = Matrix;

  Program residualProgram, jacobianProgram, gradientProgram, hessianProgram;
  long maxCalls = next<long>();
  mutable Counter values, derivatives;
  mutable long asked = 0;
  mutable double best = INFINITY;

  // Prints each new lowest value, with the calls spent so far.
  Column residuals(const Column& x) const {
    if (values.count >= maxCalls || ++asked > 10 * maxCalls) throw OutOfCalls();
    values.add(x);
    const Column r = residualProgram.run(x);
    const double y = dlib::dot(r, r);
    if (y < best) std::printf("%.17g %ld %ld\n", best = y, values.count, derivatives.count);
    return r;
  }
  double operator()(const Column& x) const {
    const Column r = residuals(x);
    return dlib::dot(r, r);
  }
  Column gradient(const Column& x) const {
    derivatives.add(x);
    return gradientProgram.run(x);
  }
  Column jacobian(const Column& x) const {
    derivatives.add(x);
    return jacobianProgram.run(x);
  }
  Matrix hessian(const Column& x) const { return dlib::reshape(hessianProgram.run(x), x.size(), x.size()); }
  void get_derivative_and_hessian(const Column& x, Column& g, Matrix& h) const {
    g = gradient(x);
    h = hessian(x);
  }
};

int main() {
  const auto method = next<std::string>();
  const auto tolerance = next<double>(), bound = next<double>();
  const auto initialRadius = next<double>(), finalRadius = next<double>();
  Column x(next<long>());
  for (auto& value : x) value = next<double>();
  const Problem problem;
  const long n = x.size(), m = problem.residualProgram.outputs.size();

  const auto f = [&](const Column& at) { return problem(at); };
  const auto g = [&](const Column& at) { return problem.gradient(at); };
  const auto h = [&](const Column& at) { return problem.hessian(at); };
  // dlib asks for one residual at a time, in order; a pass over all of them is one call.
  Column r, j;
  const auto residual = [&](long i, const Column& at) { return (i == 0 ? r = problem.residuals(at) : r)(i); };
  const auto row = [&](long i, const Column& at) -> Column {
    if (i == 0) j = problem.jacobian(at);
    return dlib::rowm(j, dlib::range(i * n, i * n + n - 1));
  };
  const dlib::matrix<long, 0, 1> rows = dlib::trans(dlib::range(0, m - 1));
  const Column lower = dlib::uniform_matrix<double>(n, 1, -bound), upper = -lower;
  // dlib's least squares minimizes half the sum of squares.
  const dlib::objective_delta_stop_strategy stop(tolerance), halfStop(tolerance / 2);
  const dlib::bfgs_search_strategy bfgs;
  const dlib::lbfgs_search_strategy lbfgs(10);
  const dlib::cg_search_strategy cg;
  const double floor = -1;

  try {
    if (method == "bfgs") dlib::find_min(bfgs, stop, f, g, x, floor);
    else if (method == "lbfgs") dlib::find_min(lbfgs, stop, f, g, x, floor);
    else if (method == "cg") dlib::find_min(cg, stop, f, g, x, floor);
    else if (method == "newton") dlib::find_min(dlib::newton_search_strategy(h), stop, f, g, x, floor);
    else if (method == "trust-region") dlib::find_min_trust_region(stop, problem, x);
    else if (method == "bfgs-numerical") dlib::find_min_using_approximate_derivatives(bfgs, stop, f, x, floor);
    else if (method == "lbfgs-numerical") dlib::find_min_using_approximate_derivatives(lbfgs, stop, f, x, floor);
    else if (method == "cg-numerical") dlib::find_min_using_approximate_derivatives(cg, stop, f, x, floor);
    else if (method == "bfgs-backtracking") dlib::find_min_box_constrained(bfgs, stop, f, g, x, lower, upper);
    else if (method == "lbfgs-backtracking") dlib::find_min_box_constrained(lbfgs, stop, f, g, x, lower, upper);
    else if (method == "levenberg-marquardt") dlib::solve_least_squares_lm(halfStop, residual, row, rows, x);
    else if (method == "quasi-newton") dlib::solve_least_squares(halfStop, residual, row, rows, x);
    else if (method == "bobyqa")
      dlib::find_min_bobyqa(f, x, 2 * n + 1, lower, upper, initialRadius, finalRadius, 10 * problem.maxCalls);
    else return 2;
  } catch (const OutOfCalls&) {
  } catch (const dlib::error&) {
    // A run that fails is still credited with the lowest value it saw.
  }
  std::printf("%.17g %ld %ld\n", problem.best, problem.values.count, problem.derivatives.count);
}
