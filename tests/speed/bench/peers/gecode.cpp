// Times Gecode as a checker: posts a constraint on assigned variables, then calls status().
//
// The argument names the constraint. Standard input has the instances: for each the number of columns,
// and for each column its length and its numbers. Prints the median time for an instance in nanoseconds.

#include <algorithm>
#include <ctime>
#include <gecode/int.hh>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

using namespace Gecode;
using Columns = std::vector<std::vector<int>>;

struct Model : Space {
    Model() = default;
    Model(Model& other) : Space(other) {}
    Space* copy() override { return new Model(*this); }

    IntVarArgs assigned(const std::vector<int>& values) {
        IntVarArgs variables;
        for (int value : values) variables << IntVar(*this, value, value);
        return variables;
    }
};

static double nanos() {
    timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e9 + now.tv_nsec;
}

// The clock starts once the space and its variables exist.
static double check(const std::string& constraint, const Columns& columns) {
    Model home;
    IntVarArgs x = home.assigned(columns[0]);
    IntVarArgs counts = constraint == "global_cardinality" ? home.assigned(columns[2]) : IntVarArgs();
    std::vector<IntArgs> fixed(columns.begin(), columns.end());

    double start = nanos();
    if (constraint == "alldifferent") distinct(home, x);
    else if (constraint == "nvalue") nvalues(home, x, IRT_EQ, columns[1][0]);
    else if (constraint == "circuit") circuit(home, x);
    else if (constraint == "cumulative") cumulative(home, columns[3][0], x, fixed[1], fixed[2]);
    // This count is closed, and the instances list every value that they take.
    else if (constraint == "global_cardinality") count(home, x, counts, fixed[1]);
    else if (constraint == "increasing") rel(home, x, IRT_LQ);
    else throw std::invalid_argument("unknown constraint " + constraint);
    if (home.status() == SS_FAILED) throw std::logic_error("an instance that holds was rejected");
    return nanos() - start;
}

int main(int argc, char** argv) {
    std::vector<double> times;
    for (size_t width; argc == 2 && std::cin >> width;) {
        Columns columns(width);
        for (auto& column : columns) {
            size_t length = 0;
            std::cin >> length;
            column.resize(length);
            for (int& number : column) std::cin >> number;
        }
        for (int repeat = 0; repeat < 3; repeat++) times.push_back(check(argv[1], columns));
    }
    if (times.empty()) {
        std::cerr << "usage: gecode CONSTRAINT < INSTANCES\n";
        return 2;
    }
    std::sort(times.begin(), times.end());
    std::cout << std::fixed << times[times.size() / 2] << "\n";
}
