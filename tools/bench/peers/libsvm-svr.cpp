// Answers each task file on the command line with LIBSVM's epsilon-SVR, given a 2 GB cache and shrinking.
#include <libsvm/svm.h>
#include "svr-task.h"

struct SparseRows {
  std::vector<svm_node> nodes;
  std::vector<svm_node*> rows;

  SparseRows(const std::vector<double>& values, int features) {
    for (size_t at = 0; at < values.size(); at++) {
      nodes.push_back({int(at % features) + 1, values[at]});
      if (int(at % features) == features - 1) nodes.push_back({-1, 0});
    }
    for (size_t at = 0; at < nodes.size(); at += features + 1) rows.push_back(&nodes[at]);
  }
};

void run(const std::string& path) {
  Task task(path);
  SparseRows samples(task.rows, task.is.features);
  svm_parameter settings{};
  settings.svm_type = EPSILON_SVR;
  settings.kernel_type = task.is.kernel;
  settings.gamma = task.is.gamma;
  settings.degree = task.is.degree;
  settings.coef0 = task.is.offset;
  settings.C = task.is.c;
  settings.p = task.is.epsilon;
  settings.eps = task.is.tolerance;
  settings.cache_size = 2000;
  settings.shrinking = 1;

  if (task.is.queries > 0) {
    double* coefficients = task.targets.data();
    double bias = 0;
    svm_model model{};
    model.param = settings;
    model.l = task.is.count;
    model.SV = samples.rows.data();
    model.sv_coef = &coefficients;
    model.rho = &bias;
    const SparseRows queries(task.queries, task.is.features);
    std::vector<double> values;
    const double start = now();
    for (const svm_node* query : queries.rows) values.push_back(svm_predict(&model, query));
    return answer(path, now() - start, values);
  }

  const svm_problem problem{int(task.is.count), task.targets.data(), samples.rows.data()};
  const double start = now();
  svm_model* model = svm_train(&problem, &settings);
  const double seconds = now() - start;
  std::vector<double> beta(problem.l);
  for (int k = 0; k < model->l; k++) beta[model->sv_indices[k] - 1] = model->sv_coef[0][k];
  answer(path, seconds, beta);
  svm_free_and_destroy_model(&model);
}

int main(int count, char** paths) {
  svm_set_print_string_function([](const char*) {});
  for (int i = 1; i < count; i++) run(paths[i]);
}
