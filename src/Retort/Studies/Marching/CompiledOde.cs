using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>An <see cref="OdeSystem"/> as callable code.</summary>
internal sealed class CompiledOde
{
    private readonly Kernel start;
    private readonly Kernel derivatives;
    private readonly Lazy<JacobianKernel> jacobian;

    public CompiledOde(OdeSystem system)
    {
        System = system;
        Expr[] rates = [.. system.States.Select(state => state.Derivative)];
        start = new Kernel([
            .. system.States.Select(state => state.Initial),
            .. system.States.Select(state => state.Scale),
            .. system.States.Select(state => state.Resolution),
        ]);
        derivatives = new Kernel(system.Variables, rates);
        jacobian = new(() => new JacobianKernel(rates, [.. system.States.Select(state => state.Symbol)], system.Variables));
        Margins = new Kernel(system.Variables, [.. system.Limits.Select(limit => limit.Margin)]);
        Breakpoints = new Breakpoints(system);
    }

    public OdeSystem System { get; }

    public Kernel Margins { get; }

    public Breakpoints Breakpoints { get; }

    public (double[] Initial, double[] Scales, double[] Resolutions) Start(double[] frame)
    {
        double[] values = start.Evaluate(frame);
        int n = System.States.Count;
        return (values[..n], values[n..(2 * n)], values[(2 * n)..]);
    }

    public Function Bind(double[] frame) => new(this, frame);

    /// <summary>The right side with the values of one frame.</summary>
    internal sealed class Function(CompiledOde ode, double[] frame) : IOdeFunction
    {
        private readonly Kernel.Bound rates = ode.derivatives.Bind(frame);
        private Kernel.Bound? slopes;
        private double[] entries = [];
        private (double From, double To) inside = (double.NegativeInfinity, double.PositiveInfinity);

        /// <summary>
        /// Keeps evaluations just inside a piece between breakpoints, so that a jump at either end is seen from this side.
        /// </summary>
        public void Confine(double from, double to)
        {
            double margin = Math.Min(1e-14 * to, (to - from) / 4);
            inside = (from + (from > 0 ? Math.Min(1e-14 * from, margin) : 1e-200), to - margin);
        }

        public void Derivatives(double t, ReadOnlySpan<double> y, Span<double> dydt)
        {
            Load(rates, t, y);
            rates.Evaluate(dydt);
        }

        // An infinite slope at the edge of a rate law's range is left out: the Jacobian only steers the iteration.
        public void Jacobian(double t, ReadOnlySpan<double> y, Span<double> jacobian)
        {
            List<Partial> pattern = ode.jacobian.Value.Entries;
            if (slopes is null)
                (slopes, entries) = (ode.jacobian.Value.Kernel.Bind(frame), new double[pattern.Count]);
            Load(slopes, t, y);
            slopes.Evaluate(entries);
            for (int k = 0; k < entries.Length; k++)
                jacobian[pattern[k].Row * y.Length + pattern[k].Column] = double.IsFinite(entries[k]) ? entries[k] : 0;
        }

        private void Load(Kernel.Bound kernel, double t, ReadOnlySpan<double> y)
        {
            kernel.Arguments[0] = Math.Min(Math.Max(t, inside.From), inside.To);
            y.CopyTo(kernel.Arguments[1..]);
        }
    }
}
