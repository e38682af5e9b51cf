// Answers each task file on the command line with dlib's svr_trainer, given a 2 GB cache.
#include <dlib/svm.h>
#include "svr-task.h"

template <typename Sample>
std::vector<Sample> samplesOf(const std::vector<double>& values, long features) {
  std::vector<Sample> samples;
  for (size_t at = 0; at < values.size(); at += features) samples.emplace_back(dlib::mat(&values[at], features));
  return samples;
}

template <typename Kernel>
void run(const std::string& path, const Task& task, const Kernel& kernel) {
  using Sample = typename Kernel::sample_type;
  const auto samples = samplesOf<Sample>(task.rows, task.is.features);
  std::vector<double> values;
  if (task.is.queries > 0) {
    const dlib::decision_function<Kernel> model(dlib::mat(task.targets), 0, kernel, dlib::mat(samples));
    const auto queries = samplesOf<Sample>(task.queries, task.is.features);
    const double start = now();
    for (const auto& query : queries) values.push_back(model(query));
    return answer(path, now() - start, values);
  }

  dlib::svr_trainer<Kernel> trainer;
  trainer.set_kernel(kernel);
  trainer.set_c(task.is.c);
  trainer.set_epsilon_insensitivity(task.is.epsilon);
  trainer.set_epsilon(task.is.tolerance);
  trainer.set_cache_size(2000);
  const double start = now();
  const auto model = trainer.train(samples, task.targets);
  const double seconds = now() - start;
  // dlib keeps its support vectors in the samples' order, but not their indices.
  long next = 0;
  for (const auto& sample : samples)
    values.push_back(next < model.alpha.size() && model.basis_vectors(next) == sample ? model.alpha(next++) : 0);
  answer(path, seconds, values);
}

int main(int count, char** paths) {
  // dlib is fastest when a sample's size is known while compiling, so the forecaster's size gets its own type.
  using Fixed = dlib::matrix<double, 15, 1>;
  using Any = dlib::matrix<double, 0, 1>;
  for (int i = 1; i < count; i++) {
    const Task task(paths[i]);
    const auto& is = task.is;
    if (is.kernel == kLinear) run(paths[i], task, dlib::linear_kernel<Fixed>());
    else if (is.kernel == kPolynomial) run(paths[i], task, dlib::polynomial_kernel<Fixed>(is.gamma, is.offset, is.degree));
    else if (is.features == 15) run(paths[i], task, dlib::radial_basis_kernel<Fixed>(is.gamma));
    else run(paths[i], task, dlib::radial_basis_kernel<Any>(is.gamma));
  }
}
