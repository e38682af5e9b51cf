// Trains LIBSVM's C-SVC or nu-SVC, with a 4 GB cache and shrinking. src/classifier-peers.ts has the protocol.
#include <libsvm/svm.h>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <vector>

double next() {
  double value;
  std::cin >> value;
  return value;
}

std::vector<svm_node*> readRows(int count, int features) {
  std::vector<svm_node*> rows(count);
  for (auto& row : rows) {
    row = new svm_node[features + 1];
    for (int k = 0; k < features; k++) row[k] = {k + 1, next()};
    row[features].index = -1;
  }
  return rows;
}

// LIBSVM tells each machine's objective only in its log.
double objective = 0;
void readLog(const char* line) {
  double value;
  if (std::sscanf(line, "obj = %lf", &value) == 1) objective += value;
}

int main() {
  std::ios::sync_with_stdio(false);
  const int count = next(), features = next(), queryCount = next();
  svm_parameter settings{};
  settings.kernel_type = next();
  settings.gamma = next();
  settings.degree = next();
  settings.coef0 = next();
  settings.C = next();
  settings.nu = next();
  settings.eps = next();
  settings.probability = next();
  settings.svm_type = settings.nu > 0 ? NU_SVC : C_SVC;
  settings.cache_size = 4000;
  settings.shrinking = 1;
  settings.nr_weight = next();
  settings.weight_label = new int[settings.nr_weight];
  settings.weight = new double[settings.nr_weight];
  for (int k = 0; k < settings.nr_weight; k++) {
    settings.weight_label[k] = next();
    settings.weight[k] = next();
  }
  std::vector<double> labels(count);
  for (double& label : labels) label = next();
  auto rows = readRows(count, features);
  const svm_problem problem{count, labels.data(), rows.data()};
  if (const char* fault = svm_check_parameter(&problem, &settings)) return std::cerr << fault, 1;

  svm_set_print_string_function(readLog);
  const auto start = std::chrono::steady_clock::now();
  const svm_model* model = svm_train(&problem, &settings);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("%.17g %.17g\n", seconds.count(), objective);

  // LIBSVM numbers the classes as it meets them, and a positive decision favours the first of a pair.
  const int classes = model->nr_class;
  std::vector<int> rising(classes);
  for (int k = 0; k < classes; k++) rising[k] = k;
  std::sort(rising.begin(), rising.end(), [&](int a, int b) { return model->label[a] < model->label[b]; });
  std::vector<double> decisions(classes * classes), probabilities(classes);
  for (const svm_node* query : readRows(queryCount, features)) {
    std::printf("%.17g", svm_predict_values(model, query, decisions.data()));
    if (settings.probability) {
      svm_predict_probability(model, query, probabilities.data());
      for (int k : rising) std::printf(" %.17g", probabilities[k]);
    } else {
      const auto of = [&](int a, int b) { return decisions[a * classes - a * (a + 1) / 2 + b - a - 1]; };
      for (int i = 0; i < classes; i++)
        for (int j = i + 1; j < classes; j++) {
          const int low = rising[i], high = rising[j];
          std::printf(" %.17g", high < low ? of(high, low) : -of(low, high));
        }
    }
    std::puts("");
  }
}
