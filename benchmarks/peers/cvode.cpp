// CVODE of SUNDIALS 7: BDF with the exact Jacobian for the stiff sweep, and Adams with fixed-point iteration for the tube.
#include "sweep.hpp"
#include <algorithm>
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>
#include <type_traits>

template <class Model> static int slopes(double, N_Vector y, N_Vector f, void* model) {
    double* out = NV_DATA_S(f);
    static_cast<Model*>(model)->slopes(NV_DATA_S(y), out);
    return 0;
}

static int jacobian(double, N_Vector y, N_Vector, SUNMatrix j, void* model, N_Vector, N_Vector, N_Vector) {
    auto entry = [&](int row, int column) -> double& { return SM_ELEMENT_D(j, row, column); };
    static_cast<Robertson*>(model)->jacobian(NV_DATA_S(y), entry);
    return 0;
}

// One solver serves all cases, through CVodeReInit.
template <class Model> static int run(const Sweep& sweep) {
    constexpr bool is_stiff = std::is_same_v<Model, Robertson>;
    SUNContext context;
    SUNContext_Create(SUN_COMM_NULL, &context);
    N_Vector y = N_VNew_Serial(3, context);
    N_VConst(1, y);
    Model model{};
    void* solver = CVodeCreate(is_stiff ? CV_BDF : CV_ADAMS, context);
    CVodeInit(solver, slopes<Model>, 0, y);
    CVodeSStolerances(solver, sweep.rtol, sweep.atol);
    CVodeSetUserData(solver, &model);
    CVodeSetMaxNumSteps(solver, 100000);
    if constexpr (is_stiff) {
        SUNMatrix matrix = SUNDenseMatrix(3, 3, context);
        CVodeSetLinearSolver(solver, SUNLinSol_Dense(y, matrix, context), matrix);
        CVodeSetJacFn(solver, jacobian);
    } else {
        CVodeSetNonlinearSolver(solver, SUNNonlinSol_FixedPoint(y, 0, context));
    }

    return sweep.run([&](double input) {
        model = Model{input};
        const auto start = model.start();
        std::copy(start.begin(), start.end(), NV_DATA_S(y));
        CVodeReInit(solver, 0, y);
        double reached;
        return CVode(solver, model.end, y, &reached, CV_NORMAL) < 0 ? NAN : NV_Ith_S(y, model.answer);
    });
}

int main(int count, char** words) {
    const Sweep sweep = Sweep::parse(count, words);
    return sweep.workload == "stiff-sweep" ? run<Robertson>(sweep) : run<CooledTube>(sweep);
}
