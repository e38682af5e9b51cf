// Runs dlib's global_function_search on a function that the caller evaluates, so that both sides share one.
//
// Reads "seed calls dimension", then "lower upper integer" for each variable. For each call it writes a point, and
// reads the value to minimize there. Last it writes the seconds spent inside dlib, and waits for the next problem.
#include <dlib/global_optimization.h>

#include <chrono>
#include <iostream>
#include <vector>

int main() {
  using Clock = std::chrono::steady_clock;
  std::cout.precision(17);
  for (long seed, calls, dimension; std::cin >> seed >> calls >> dimension;) {
    dlib::matrix<double, 0, 1> lower(dimension), upper(dimension);
    std::vector<bool> integer;
    for (long i = 0, flag; i < dimension && std::cin >> lower(i) >> upper(i) >> flag; i++) integer.push_back(flag);

    dlib::global_function_search search(dlib::function_spec(lower, upper, integer));
    search.set_seed(seed);
    std::chrono::duration<double> spent{0};
    for (long call = 0; call < calls; call++) {
      auto start = Clock::now();
      auto request = search.get_next_x();
      spent += Clock::now() - start;

      for (double value : request.x()) std::cout << value << ' ';
      std::cout << std::endl;
      std::string y;
      if (!(std::cin >> y)) return 1;

      // dlib has no failed trials. Dropping the request is its way to withdraw one.
      start = Clock::now();
      if (y != "NaN") request.set(-std::stod(y));
      spent += Clock::now() - start;
    }
    std::cout << spent.count() << std::endl;
  }
}
