namespace Retort.Numerics;

/// <summary>Controls the step size, and changes from the explicit to the implicit method when the problem turns stiff.</summary>
internal sealed class Integrator
{
    private const int MostFailuresInARow = 120;
    private const int StiffStepsBeforeChanging = 12;
    private const int MostExplicitSteps = 20_000;

    // The traces of a mechanism keep explicit steps short long before stiffness shows, and its implicit ones are eased.
    private const int MostExplicitStepsIfLarge = 200;

    private readonly IOdeFunction function;
    private readonly Tolerance tolerance;
    private IStepper stepper;
    private double stepSize;
    private int stiffSteps;

    // What Time could not hold of the steps taken. With it, a step may be shorter than the spacing of doubles at Time.
    private double carry;

    public Integrator(IOdeFunction function, Tolerance tolerance, double start, double[] state, double firstStep)
    {
        this.function = function;
        this.tolerance = tolerance;
        stepSize = firstStep;
        Time = start;
        State = state;
        stepper = new DormandPrince(function, tolerance);
        stepper.Restart(Time, State);
    }

    public double Time { get; private set; }

    public double[] State { get; private set; }

    public int AcceptedSteps { get; private set; }

    public int RejectedSteps { get; private set; }

    public bool IsStiff => stepper is Radau;

    public double LongestStep { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// The explicit steps to take in any case, where the caller knows that they are cheaper than implicit ones.
    /// </summary>
    public int Patience { get; init; }

    /// <summary>To be called where the right side jumps, or the states do.</summary>
    public void Restart(double[]? state = null) => stepper.Restart(Time, State = state ?? State);

    /// <summary>Starts another problem with the same right side. If the last was stiff, so is this one taken to be.</summary>
    public void Reset(double start, double[] state, double firstStep)
    {
        (Time, State, stepSize) = (start, state, firstStep);
        (carry, AcceptedSteps) = (0, 0);
        Restart();
    }

    /// <summary>Takes one step, never past <paramref name="end"/>; null if no step size works.</summary>
    public DenseStep? Step(double end)
    {
        for (int failures = 0; failures < MostFailuresInARow; failures++)
        {
            double remaining = end - Time - carry;
            double h = Math.Min(Math.Min(stepSize, LongestStep), remaining);
            double error = stepper.Attempt(Time, State, h);
            if (error <= 1)
            {
                double growth = Math.Min(failures > 0 ? 1 : 8, Ratio(error));
                DenseStep step = Accept(h, h == remaining ? end : null);
                growth = stepper.PrefersSameStep && growth is > 0.92 and < 1.3 ? 1 : growth;
                stepSize = h == remaining ? Math.Max(stepSize, h * growth) : h * growth;
                return step;
            }
            RejectedSteps++;
            stepSize = h * (double.IsFinite(error) ? Math.Max(0.1, Ratio(error)) : 0.25);
        }
        return null;
    }

    private double Ratio(double error) => 0.85 * Math.Pow(error, -1.0 / stepper.ErrorOrder);

    private DenseStep Accept(double h, double? landing)
    {
        DenseStep step = stepper.Accept(Time, State, h);
        double reached = landing ?? Time + (h + carry);
        carry = landing is null ? h + carry - (reached - Time) : 0;
        Time = reached;
        State = step.Last;
        AcceptedSteps++;
        WatchForStiffness();
        return step;
    }

    // At tight tolerances accuracy alone keeps h·λ near 0.1, so several steps far above that show stiffness.
    private void WatchForStiffness()
    {
        if (stepper is not DormandPrince explicitMethod)
            return;
        stiffSteps = explicitMethod.Stiffness > 0.8 ? stiffSteps + 1 : Math.Max(0, stiffSteps - (AcceptedSteps % 4 == 0 ? 1 : 0));
        bool isSlow =
            AcceptedSteps >= MostExplicitSteps
            || (AcceptedSteps >= MostExplicitStepsIfLarge && Radau.IsLarge(function, State.Length));
        if (AcceptedSteps < Patience || (stiffSteps < StiffStepsBeforeChanging && !isSlow))
            return;
        stepper = new Radau(function, tolerance);
        Restart();
    }
}
