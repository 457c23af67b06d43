using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>An <see cref="OdeSystem"/> as callable code.</summary>
internal sealed class CompiledOde
{
    private readonly Kernel start;
    private readonly Kernel derivatives;
    private readonly Lazy<OdeJacobian> jacobian;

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
        jacobian = new(() => new OdeJacobian(system));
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

    /// <summary>For each state, the size below which its error is judged absolutely: at least a share of its scale.</summary>
    public double[] Floors(double[] scales, double[] resolutions, double leastShare, double tolerance)
    {
        // The absolute error of a species with a valve stays well inside the trace in which that valve closes.
        double Share(State state) => state.MattersAsTrace ? Math.Min(leastShare, 1e-15 / tolerance) : leastShare;
        return [.. System.States.Select((state, i) => Math.Max(resolutions[i], scales[i] * Share(state)))];
    }

    public Function Bind(double[] frame) => new(this, frame);

    /// <summary>The right side with the values of one frame.</summary>
    internal sealed class Function(CompiledOde ode, double[] frame) : IOdeFunction
    {
        private readonly Kernel.Bound rates = ode.derivatives.Bind(frame);
        private Kernel.Bound? slopes;
        private double[] entries = [];
        private (double From, double To) inside = (double.NegativeInfinity, double.PositiveInfinity);

        public Band? Band => ode.jacobian.Value.Band;

        public Sparsity? Sparsity => ode.jacobian.Value.Sparsity;

        /// <summary>
        /// Keeps evaluations just inside a piece between breakpoints, so that a jump at either end is seen from this side.
        /// </summary>
        public void Confine(double from, double to)
        {
            double margin = Math.Min(Breakpoint.Margin(to), (to - from) / 4);
            inside = (from + Math.Min(Breakpoint.Margin(from), margin), to - margin);
        }

        /// <summary>To be called when the frame has changed.</summary>
        public void Reload()
        {
            rates.Load(frame);
            slopes?.Load(frame);
        }

        public void Derivatives(double t, ReadOnlySpan<double> y, Span<double> dydt)
        {
            Load(rates, t, y);
            rates.Evaluate(dydt);
        }

        // An infinite slope at the edge of a rate law's range is left out: the Jacobian only steers the iteration.
        public void Jacobian(double t, ReadOnlySpan<double> y, Span<double> jacobian)
        {
            int[] places = ode.jacobian.Value.Places;
            if (slopes is null)
                (slopes, entries) = (ode.jacobian.Value.Kernel.Bind(frame), new double[places.Length]);
            Load(slopes, t, y);
            slopes.Evaluate(entries);
            for (int k = 0; k < entries.Length; k++)
                jacobian[places[k]] = double.IsFinite(entries[k]) ? entries[k] : 0;
        }

        private void Load(Kernel.Bound kernel, double t, ReadOnlySpan<double> y)
        {
            kernel.Arguments[0] = Math.Min(Math.Max(t, inside.From), inside.To);
            y.CopyTo(kernel.Arguments[1..]);
        }
    }
}
