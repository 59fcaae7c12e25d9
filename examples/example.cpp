// The CSM class and Euler characteristic of a singular surface in P^4.
#include <iostream>
#include <projdeg.hpp>

int main() {
    const projdeg::Ring ring({"x0", "x1", "x2", "x3", "x4"});
    const projdeg::Ideal ideal(ring, {"4*x3*x2*x4*x1 - x0^3*x1", "x0*x1*x3*x4 - x2^3*x3"});
    const projdeg::Result csm = ideal.compute(projdeg::Task::csm);

    std::cout << "CSM class:";
    for (const auto coefficient : csm.coefficients()) std::cout << ' ' << coefficient;
    std::cout << "\nEuler characteristic: " << csm.euler() << '\n';
}
