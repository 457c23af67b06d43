using Retort.Symbolics;
using static Retort.Compilation.Lane;

namespace Retort.Compilation;

/// <summary>The program that tries one step in every lane, keeps it where it is good, and chooses the next step sizes.</summary>
/// <remarks>
/// Its cells are all that there is to a case under way: first the arguments of the system, then those named here.
/// </remarks>
internal sealed class LaneStep
{
    /// <summary>The <see cref="Signal"/> of a case that has come to its stop. Anything but this and zero is trouble.</summary>
    public const double Arrived = 1;

    private const double Safety = 0.88;
    private const double MostGrowth = 8;
    private const double MostShrinking = 0.15;

    // An error in a temperature is magnified by E/RT in every rate.
    private const double WeightOfTemperature = 10;

    private readonly LaneBuilder builder = new(isStrict: false);
    private readonly LaneOde ode;
    private readonly LaneCell[] arguments;
    private readonly LaneCell[] slopes;

    public LaneStep(LaneOde ode, bool isStiff, int width)
    {
        this.ode = ode;
        arguments = builder.NewCells(ode.Arguments.Length);
        Gauges = builder.NewCells(ode.Gauges.Count);
        slopes = builder.NewCells(isStiff ? 0 : ode.System.States.Count);
        (Size, Stop, Tolerance, Share) = (builder.NewCell(), builder.NewCell(), builder.NewCell(), builder.NewCell());
        (Attempts, Signal) = (builder.NewCell(), builder.NewCell());

        Lane[] at = LaneCell.Values(arguments);
        Lane remaining = Stop.Value - Position.Value;
        Lane h = Min(Size.Value, remaining);
        LaneTrial trial = isStiff ? ode.StiffStep(at, h) : ode.ExplicitStep(at, LaneCell.Values(slopes), h);
        Lane lands = LessOrEqual(remaining, Size.Value);
        trial.Point[Position.Index] = If(lands, Stop.Value, Position.Value + h);
        MostAttempts = isStiff ? 20_000 : 2000;
        Conclude(trial, h, lands);
        Program = builder.Finish(width);
    }

    public LaneProgram Program { get; }

    public int MostAttempts { get; }

    /// <summary>The independent variable.</summary>
    public LaneCell Position => arguments[ode.Inputs.Count];

    public LaneCell[] Gauges { get; }

    /// <summary>The step to try next.</summary>
    public LaneCell Size { get; }

    public LaneCell Stop { get; }

    public LaneCell Tolerance { get; }

    /// <summary>The share of its scale below which a state's error is judged absolutely.</summary>
    public LaneCell Share { get; }

    public LaneCell Attempts { get; }

    public LaneCell Signal { get; }

    private void Conclude(LaneTrial trial, Lane h, Lane lands)
    {
        Lane error = SquaredError(trial);
        Lane isGood = LessOrEqual(error, 1);
        void Keep(LaneCell cell, Lane value) => builder.Store(cell, If(isGood, value, cell.Value));

        for (int k = Position.Index; k < arguments.Length; k++)
            Keep(arguments[k], trial.Point[k]);
        for (int i = 0; i < slopes.Length; i++)
            Keep(slopes[i], trial.Slopes[i]);
        Lane[] measured = ode.Formula([.. ode.Gauges, .. ode.System.Limits.Select(limit => limit.Margin)]).At(trial.Point);
        for (int k = 0; k < Gauges.Length; k++)
            Keep(Gauges[k], measured[k]);

        // Both methods' errors go with the fifth power of the step. One that was cut short says little of the next.
        Lane next = h * Min(Max(Safety * error.RoughPower(-0.1), MostShrinking), MostGrowth);
        builder.Store(Size, Max(next, isGood * lands * Size.Value));
        builder.Store(Attempts, Attempts.Value + 1);

        Lane news = lands;
        foreach (Lane margin in measured.AsSpan(Gauges.Length))
            news += 2 * LessOrEqual(margin, 0);
        builder.Store(Signal, If(isGood, news, 0) + 2 * Less(MostAttempts, Attempts.Value));
    }

    /// <summary>The sum of the squares of the errors, each as a multiple of what is allowed. It is never NaN.</summary>
    private Lane SquaredError(LaneTrial trial)
    {
        IReadOnlyList<State> states = ode.System.States;
        Lane[] hints = ode.Formula([.. states.SelectMany(state => new[] { state.Resolution, state.Scale })]).At(trial.Point);
        Lane sum = 0;
        for (int i = 0; i < states.Count; i++)
        {
            int k = Position.Index + 1 + i;
            Lane size = 0.5 * Magnitudes(arguments[k].Value, trial.Point[k]) + (hints[2 * i] + Share.Value * hints[2 * i + 1]);
            double weight = states[i].IsTemperature ? WeightOfTemperature : 1;
            Lane share = weight * trial.Errors[i] / size;
            sum += share * share;
        }

        return (sum / (Tolerance.Value * Tolerance.Value)).OrElse(1e10);
    }
}
