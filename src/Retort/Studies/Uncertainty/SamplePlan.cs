using Retort.Cases;
using Retort.Numerics;

namespace Retort.Studies;

/// <summary>The inputs of every run of an uncertainty study, as a function of its number alone.</summary>
/// <remarks>
/// The first run of a sample is the sample itself. For Sobol indices there follow an independent second one, and the
/// first with each factor in turn taken from the second. So a sample is the same with those runs and without.
/// Every point of a sweep has the same samples, so that the curves through them are smooth.
/// </remarks>
internal sealed class SamplePlan
{
    private readonly Axis[] axes;
    private readonly Marginal[] marginals;
    private readonly EstimateDraws? estimates;

    public SamplePlan(Model model, EstimateDraws? estimates)
    {
        (axes, marginals, this.estimates) = ([.. model.Axes], [.. model.Marginals], estimates);
        HasDesign = model.Design is not null;
        Definition = model.Case.Uncertainty!;
        Factors = [.. marginals.Select(marginal => marginal.Input.Name.Text), .. estimates is null ? [] : new[] { "fit" }];
        RunsPerSample = Definition.AsksSobol && Factors.Length > 1 ? Factors.Length + 2 : 1;
        Inputs =
        [
            .. model
                .PointInputs.Skip(axes.Length)
                .Select(
                    (input, k) =>
                        new Named<string>(
                            input.Name,
                            k < marginals.Length ? $"{marginals[k]}" : estimates!.Describe(k - marginals.Length)
                        )
                ),
        ];
    }

    public UncertaintyDefinition Definition { get; }

    /// <summary>The names of what is drawn independently: each input, and the estimates of a fit as one.</summary>
    public string[] Factors { get; }

    /// <summary>Each input with its distribution in words.</summary>
    public IReadOnlyList<Named<string>> Inputs { get; }

    public int RunsPerSample { get; }

    public bool IsSwept => axes.Length > 0;

    public bool HasDesign { get; }

    /// <summary>For one point of a sweep, or for the whole of a study without one.</summary>
    public long RunsPerPoint => (long)Definition.Samples * RunsPerSample;

    public long Runs => axes.Aggregate(RunsPerPoint, (runs, axis) => runs * axis.Count);

    public void InputsAt(long index, Span<double> inputs)
    {
        if (IsSwept)
        {
            (long point, index) = Math.DivRem(index, RunsPerPoint);
            Sweep.InputsAt(axes, point, inputs);
            inputs = inputs[axes.Length..];
        }

        (long sample, long run) = Math.DivRem(index, RunsPerSample);
        for (int k = 0; k < marginals.Length; k++)
            inputs[k] = marginals[k].Draw(DiceOf(k, sample, run));
        estimates?.Draw(DiceOf(marginals.Length, sample, run), inputs[marginals.Length..]);
    }

    private Dice DiceOf(int factor, long sample, long run) =>
        new(Definition.Seed, 2 * factor + (run == 1 || run == factor + 2 ? 1 : 0), sample);
}
