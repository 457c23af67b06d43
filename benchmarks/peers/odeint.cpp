// Boost.Odeint: rosenbrock4 with the exact Jacobian for the stiff sweep, and dopri5 on a std::array for the tube.
#include "sweep.hpp"
#include <boost/numeric/odeint.hpp>

namespace odeint = boost::numeric::odeint;
using Vector = boost::numeric::ublas::vector<double>;
using Matrix = boost::numeric::ublas::matrix<double>;
using Triple = std::array<double, 3>;

// One stepper serves all cases, so its storage is allocated once.
static int stiff(const Sweep& sweep) {
    auto stepper = odeint::make_controlled<odeint::rosenbrock4<double>>(sweep.atol, sweep.rtol);
    Vector c(3);
    return sweep.run([&](double k1) {
        const Robertson model{k1};
        auto slopes = [&](const Vector& y, Vector& f, double) { model.slopes(y, f); };
        auto jacobian = [&](const Vector& y, Matrix& j, double, Vector& by_time) {
            model.jacobian(y, j);
            by_time.clear();
        };
        const Triple start = model.start();
        std::copy(start.begin(), start.end(), c.begin());
        odeint::integrate_adaptive(std::ref(stepper), std::make_pair(slopes, jacobian), c, 0.0, model.end, model.first_step);
        return c[model.answer];
    });
}

static int tube(const Sweep& sweep) {
    return sweep.run([&](double temperature) {
        const CooledTube model{temperature};
        auto slopes = [&](const Triple& y, Triple& f, double) { model.slopes(y, f); };
        auto stepper = odeint::make_controlled<odeint::runge_kutta_dopri5<Triple>>(sweep.atol, sweep.rtol);
        Triple y = model.start();
        odeint::integrate_adaptive(stepper, slopes, y, 0.0, model.end, model.first_step);
        return y[model.answer];
    });
}

int main(int count, char** words) {
    const Sweep sweep = Sweep::parse(count, words);
    return sweep.workload == "stiff-sweep" ? stiff(sweep) : tube(sweep);
}
