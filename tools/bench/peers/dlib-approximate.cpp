// Runs one of dlib's sparse, online or clustering methods with an RBF kernel.
//
// Input: method, gamma, vectors, tolerance, parameter, repeats; the numbers of rows, queries and features;
// each row followed by its target; the queries.
// Output: the least seconds that training took, the number of vectors kept, and the method's answers.
#include <dlib/svm.h>

#include <chrono>
#include <iostream>

using Row = dlib::matrix<double, 0, 1>;
using Rbf = dlib::radial_basis_kernel<Row>;
using Function = dlib::decision_function<Rbf>;

static int repeats;
static std::vector<Row> rows, queries;
static std::vector<double> targets;

template <typename Work>
auto timed(Work work) {
  double least = 1e300;
  for (int run = 1;; run++) {
    const auto start = std::chrono::steady_clock::now();
    auto result = work();
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    least = std::min(least, seconds);
    if (run < repeats && seconds < 1) continue;
    std::cout << least << '\n';
    return result;
  }
}

template <typename Model>
void answer(size_t vectors, const Model& model) {
  std::cout << vectors << '\n';
  for (const Row& query : queries) std::cout << model(query) << '\n';
}

template <typename Trainer>
void trainAndAnswer(const Trainer& trainer) {
  const auto model = timed([&] { return trainer.train(rows, targets); });
  answer(model.basis_vectors.size(), model);
}

// dlib reduces only what a trainer returns. This one returns the rows, weighted by the targets.
struct Trained {
  using kernel_type = Rbf;
  using scalar_type = double;
  using sample_type = Row;
  using mem_manager_type = Rbf::mem_manager_type;
  using trained_function_type = Function;
  Function function;
  template <typename X, typename Y>
  Function train(const X&, const Y&) const { return function; }
};

int main() {
  std::string method;
  double gamma, tolerance, parameter;
  size_t vectors, rowCount, queryCount;
  long features;
  std::cin >> method >> gamma >> vectors >> tolerance >> parameter >> repeats >> rowCount >> queryCount >> features;
  rows.assign(rowCount, Row(features));
  targets.resize(rowCount);
  queries.assign(queryCount, Row(features));
  for (size_t i = 0; i < rowCount; i++) {
    for (double& value : rows[i]) std::cin >> value;
    std::cin >> targets[i];
  }
  for (Row& query : queries)
    for (double& value : query) std::cin >> value;
  if (!std::cin) return std::cerr << "The input is incomplete.\n", 1;
  std::cout.precision(17);
  const Rbf kernel(gamma);

  if (method == "rvm") {
    dlib::rvm_regression_trainer<Rbf> trainer;
    trainer.set_kernel(kernel);
    trainAndAnswer(trainer);
  } else if (method == "rvm-classifier") {
    dlib::rvm_trainer<Rbf> trainer;
    trainer.set_kernel(kernel);
    trainAndAnswer(trainer);
  } else if (method == "rbf-network") {
    dlib::rbf_network_trainer<Rbf> trainer;
    trainer.set_kernel(kernel);
    trainer.set_num_centers(vectors);
    trainAndAnswer(trainer);
  } else if (method == "reduce" || method == "refine") {
    const Trained trained{Function(dlib::mat(targets), -parameter, kernel, dlib::mat(rows))};
    if (method == "reduce") trainAndAnswer(dlib::reduced(trained, vectors));
    else trainAndAnswer(dlib::reduced2(trained, vectors, tolerance));
  } else if (method == "krls") {
    const auto learner = timed([&] {
      dlib::krls<Rbf> learner(kernel, tolerance, vectors);
      for (size_t i = 0; i < rowCount; i++) learner.train(rows[i], targets[i]);
      return learner;
    });
    answer(learner.dictionary_size(), learner);
  } else if (method == "centroid") {
    const auto learner = timed([&] {
      dlib::kcentroid<Rbf> learner(kernel, tolerance, vectors);
      for (const Row& row : rows) learner.train(row);
      return learner;
    });
    answer(learner.dictionary_size(), learner);
  } else if (method == "subset") {
    const auto finder = timed([&] {
      dlib::linearly_independent_subset_finder<Rbf> finder(kernel, vectors, tolerance);
      for (const Row& row : rows) finder.add(row);
      return finder;
    });
    answer(finder.size(), [&](const Row& query) { return finder.projection_error(query); });
  } else if (method == "pegasos") {
    // In dlib 19.24 the constructor that takes these settings leaves the bound on the norm uninitialized.
    dlib::svm_pegasos<Rbf> learner;
    learner.set_kernel(kernel);
    learner.set_lambda(parameter);
    learner.set_tolerance(tolerance);
    learner.set_max_num_sv(vectors);
    trainAndAnswer(dlib::batch(learner));
  } else if (method == "k-means") {
    const size_t clusters = parameter;
    const auto means = timed([&] {
      auto means = std::make_unique<dlib::kkmeans<Rbf>>(dlib::kcentroid<Rbf>(kernel, tolerance, vectors / clusters));
      std::vector<Row> seeds;
      means->set_number_of_centers(clusters);
      dlib::pick_initial_centers(clusters, seeds, rows, kernel);
      means->train(rows, seeds);
      return means;
    });
    size_t kept = 0;
    for (size_t cluster = 0; cluster < clusters; cluster++) kept += means->get_kcentroid(cluster).dictionary_size();
    answer(kept, *means);
  } else if (method == "ranking") {
    const dlib::kcentroid<Rbf> centroid(kernel, tolerance, vectors / 2);
    const auto ranks = timed([&] { return dlib::rank_features(centroid, rows, targets, long(parameter)); });
    std::cout << vectors << '\n' << ranks;
  } else if (method == "offset") {
    dlib::svr_trainer<dlib::offset_kernel<Rbf>> trainer;
    trainer.set_kernel({kernel, parameter});
    trainer.set_c(1);
    trainer.set_epsilon_insensitivity(0.1);
    trainer.set_epsilon(tolerance);
    trainAndAnswer(trainer);
  } else {
    return std::cerr << "There is no method " << method << ".\n", 1;
  }
}
