// dlib's classifiers on an RBF kernel, with a 4 GB cache and two threads where dlib has threads, and its PCA and
// Platt scaling. src/classifier-peers.ts has the protocol.
#include <dlib/statistics.h>
#include <dlib/svm_threaded.h>
#include <chrono>
#include <cstdio>
#include <iostream>

using Row = dlib::matrix<double, 0, 1>;
using Rbf = dlib::radial_basis_kernel<Row>;

double next() {
  double value;
  std::cin >> value;
  return value;
}

std::vector<Row> readRows(int count, int features) {
  std::vector<Row> rows(count, Row(features));
  for (Row& row : rows)
    for (double& value : row) value = next();
  return rows;
}

template <class Work>
auto timed(Work work) {
  const auto start = std::chrono::steady_clock::now();
  auto result = work();
  std::printf("%.17g\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  return result;
}

template <class Values>
void printLine(const Values& values) {
  for (double value : values) std::printf("%.17g ", value);
  std::puts("");
}

int main(int, char** arguments) {
  std::ios::sync_with_stdio(false);
  const std::string method = arguments[1];
  const int count = next(), features = next(), queryCount = next();
  const double gamma = next(), setting = next(), tolerance = next();
  std::vector<double> labels(count);
  for (double& label : labels) label = next();
  const auto rows = readRows(count, features), queries = readRows(queryCount, features);
  const auto answer = [&](const auto& model) {
    for (const Row& query : queries) std::printf("%.17g\n", model(query));
  };
  const auto tuned = [&](auto trainer) {
    trainer.set_epsilon(tolerance);
    trainer.set_cache_size(4000);
    return trainer;
  };
  const auto svc = tuned(dlib::svm_c_trainer<Rbf>(Rbf(gamma), setting));

  if (method == "svc") {
    answer(timed([&] { return svc.train(rows, labels); }));
  } else if (method == "nu-svc") {
    answer(timed([&] { return tuned(dlib::svm_nu_trainer<Rbf>(Rbf(gamma), setting)).train(rows, labels); }));
  } else if (method == "one-vs-one") {
    dlib::one_vs_one_trainer<dlib::any_trainer<Row>> trainer;
    trainer.set_trainer(svc);
    trainer.set_num_threads(2);
    answer(timed([&] { return trainer.train(rows, labels); }));
  } else if (method == "probabilities") {
    answer(timed([&] { return dlib::train_probabilistic_decision_function(svc, rows, labels, 5); }));
  } else if (method == "cross-validation") {
    printLine(timed([&] { return dlib::cross_validate_trainer_threaded(svc, rows, labels, 5, 2); }));
  } else if (method == "platt") {
    std::vector<double> decisions;
    for (const Row& row : rows) decisions.push_back(row(0));
    const auto sigmoid = timed([&] { return dlib::learn_platt_scaling(decisions, labels); });
    answer([&](const Row& query) { return dlib::platt_scale(sigmoid, query(0)); });
  } else if (method == "pca") {
    const auto pca = timed([&] {
      dlib::vector_normalizer_pca<Row> normalizer;
      normalizer.train(rows, setting);
      return normalizer;
    });
    for (const Row& query : queries) printLine(pca(query));
  } else {
    return std::cerr << "Unknown method " << method, 1;
  }
}
