// The task and answer files of src/solver/task.ts.
#include <chrono>
#include <fstream>
#include <string>
#include <vector>

enum KernelType { kLinear, kPolynomial, kRbf };

struct Task {
  struct { double count, features, queries, kernel, gamma, degree, offset, c, epsilon, tolerance; } is;
  std::vector<double> rows, targets, queries;

  explicit Task(const std::string& path) {
    std::ifstream in(path, std::ios::binary);
    in.read(reinterpret_cast<char*>(&is), sizeof is);
    rows.resize(is.count * is.features);
    targets.resize(is.count);
    queries.resize(is.queries * is.features);
    for (auto* part : {&rows, &targets, &queries}) in.read(reinterpret_cast<char*>(part->data()), part->size() * 8);
  }
};

inline double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// getrusage would count the memory of the process that started this one.
inline double peakMegabytes() {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word;)
    if (word == "VmHWM:") status >> kilobytes;
  return kilobytes / 1024;
}

inline void answer(const std::string& path, double seconds, std::vector<double> values) {
  values.insert(values.begin(), {seconds, peakMegabytes()});
  std::ofstream(path + ".answer", std::ios::binary).write(reinterpret_cast<char*>(values.data()), values.size() * 8);
}
