using Retort.Cases;
using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>The nonlinear equations of a program as code, with a test for a root that no scaling can fool.</summary>
internal sealed class ProgramSystem
{
    private readonly int size;
    private readonly Kernel.Bound residuals;
    private readonly List<Partial> entries;
    private readonly Kernel.Bound slopes;
    private readonly IntervalMachine bounds;
    private readonly CancellationToken cancellation;

    public ProgramSystem(ProgramModel model, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        Expr[] equations = [.. model.Equations.Select(equation => equation.Right)];
        var jacobian = new JacobianKernel(equations, model.Arguments, model.Arguments);
        size = equations.Length;
        residuals = new Kernel(model.Arguments, equations).Bind(model.NewFrame());
        entries = jacobian.Entries;
        slopes = jacobian.Kernel.Bind(model.NewFrame());
        bounds = new IntervalMachine(new Tape(model.Arguments, equations), model.NewFrame());
    }

    /// <summary>The equations as Newton's method takes them.</summary>
    public IEquations In(IReadOnlyList<Coordinate> coordinates) => new Scaled(this, coordinates);

    /// <summary>False where an equation has no value.</summary>
    public bool Residual(ReadOnlySpan<double> x, Span<double> values)
    {
        cancellation.ThrowIfCancellationRequested();
        x.CopyTo(residuals.Arguments);
        residuals.Evaluate(values);
        return Array.TrueForAll(values.ToArray(), double.IsFinite);
    }

    /// <summary>The entries of the Jacobian. An infinite one is left out, since they only steer.</summary>
    public IEnumerable<(int Row, int Column, double Value)> Slopes(ReadOnlySpan<double> x)
    {
        var values = new double[entries.Count];
        x.CopyTo(slopes.Arguments);
        slopes.Evaluate(values);
        return entries.Select((entry, k) => (entry.Row, entry.Column, double.IsFinite(values[k]) ? values[k] : 0));
    }

    /// <summary>How much each equation changes when every unknown changes by its own size.</summary>
    public double[] Sensitivities(double[] x, IReadOnlyList<double> sizes)
    {
        var sums = new double[size];
        foreach (var (row, column, value) in Slopes(x))
            sums[row] += Math.Abs(value * sizes[column]);
        return sums;
    }

    /// <summary>Whether every residual is no more than rounding, or the last digits of the unknowns, can account for.</summary>
    public bool IsRoot(double[] x)
    {
        var values = new double[size];
        if (!Residual(x, values))
            return false;
        double[] sensitivities = Sensitivities(x, x);
        return Rounding(x).Index().All(noise => Math.Abs(values[noise.Index]) <= noise.Item + 1e-12 * sensitivities[noise.Index]);
    }

    /// <summary>How far each unknown may be from the true root; null if the equations do not fix them there.</summary>
    public double[]? Errors(double[] x)
    {
        var values = new double[size];
        Residual(x, values);
        double[] noise = Rounding(x);
        double[] rows = Sensitivities(x, Array.ConvertAll(x, value => value == 0 ? 1 : value));
        var factors = new DenseLu(size);
        foreach (var (row, column, value) in Slopes(x))
            factors[row, column] = value / rows[row];
        if (!factors.Factor())
            return null;

        var errors = new double[size];
        for (int i = 0; i < size; i++)
        {
            var response = new double[size];
            response[i] = (Math.Abs(values[i]) + noise[i] / 10) / rows[i];
            factors.Solve(response);
            for (int j = 0; j < size; j++)
                errors[j] += Math.Abs(response[j]);
        }

        return Array.TrueForAll(errors, double.IsFinite) ? errors : null;
    }

    // Across a jump the bounds are as wide as the jump, which says nothing of rounding.
    private double[] Rounding(double[] x)
    {
        bounds.Forward(Array.ConvertAll(x, value => (Interval)value));
        double[] sensitivities = Sensitivities(x, x);
        double Width(int i) => bounds.Output(i).IsFinite ? bounds.Output(i).Width : 0;
        return [.. sensitivities.Select((s, i) => bounds.IsContinuous ? Width(i) : Math.Min(Width(i), 1e-10 * s))];
    }

    private sealed class Scaled(ProgramSystem system, IReadOnlyList<Coordinate> coordinates) : IEquations
    {
        public IReadOnlyList<Coordinate> Coordinates => coordinates;

        public double Accuracy => 1e-12;

        public bool Residual(ReadOnlySpan<double> x, Span<double> residual) => system.Residual(x, residual);

        public bool Jacobian(ReadOnlySpan<double> x, SparseMatrix jacobian)
        {
            foreach (var (row, column, value) in system.Slopes(x))
                jacobian.Add(row, column, value);
            return true;
        }
    }
}
