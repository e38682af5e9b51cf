// Replays a tuner's trials with dlib's SVR.
//
// Reads the number of folds; for each fold its training set and its test set, each a count followed by that many
// lines of a label and 15 standardized features; then any number of lines "c epsilon gamma tolerance".
// Writes "mse seconds" for each of those. Only fitting and predicting are timed.
#include <dlib/svm.h>

#include <chrono>
#include <iostream>
#include <vector>

using Row = dlib::matrix<double, 15, 1>;
using Kernel = dlib::radial_basis_kernel<Row>;

struct Set {
  std::vector<Row> rows;
  std::vector<double> labels;
};

Set readSet() {
  size_t count;
  std::cin >> count;
  Set set{std::vector<Row>(count), std::vector<double>(count)};
  for (size_t i = 0; i < count; i++) {
    std::cin >> set.labels[i];
    for (double& feature : set.rows[i]) std::cin >> feature;
  }
  return set;
}

int main() {
  size_t foldCount;
  std::cin >> foldCount;
  std::vector<std::pair<Set, Set>> folds(foldCount);
  for (auto& [train, test] : folds) {
    train = readSet();
    test = readSet();
  }

  std::cout.precision(17);
  for (double c, epsilon, gamma, tolerance; std::cin >> c >> epsilon >> gamma >> tolerance;) {
    const auto start = std::chrono::steady_clock::now();
    dlib::svr_trainer<Kernel> trainer;
    trainer.set_kernel(Kernel(gamma));
    trainer.set_c(c);
    trainer.set_epsilon_insensitivity(epsilon);
    trainer.set_epsilon(tolerance);
    trainer.set_cache_size(2000);

    double squares = 0;
    size_t tested = 0;
    for (const auto& [train, test] : folds) {
      const auto predict = trainer.train(train.rows, train.labels);
      for (size_t i = 0; i < test.rows.size(); i++) squares += std::pow(predict(test.rows[i]) - test.labels[i], 2);
      tested += test.rows.size();
    }
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    std::cout << squares / tested << ' ' << seconds.count() << std::endl;
  }
}
