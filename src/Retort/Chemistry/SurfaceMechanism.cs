using Retort.Cases;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Chemistry;

/// <summary>Derives the Langmuir–Hinshelwood–Hougen–Watson law of a reaction from its steps.</summary>
/// <remarks>
/// The steps at equilibrium are linear in the logarithms of the coverages, so each coverage over that of the free sites is a
/// product of powers of the constants and the pressures. The balance of sites gives the rest.
/// </remarks>
internal sealed class SurfaceMechanism
{
    private readonly Inputs inputs;
    private readonly ReactionDefinition reaction;
    private readonly string name;
    private readonly double[] nu;
    private readonly IReadOnlyList<StepDefinition> steps;
    private readonly List<Participant> adsorbed;

    // What a power can be taken of: each step's K, then each species of the fluid.
    private readonly int width;

    public SurfaceMechanism(Inputs inputs, int index, double[] nu)
    {
        this.inputs = inputs;
        this.nu = nu;
        reaction = inputs.Case.Reactions[index];
        name = $"reaction {Prose.Count(index + 1)}";
        steps = reaction.Steps;
        adsorbed =
        [
            .. steps
                .SelectMany(step => step.Equation.Participants)
                .Where(p => p.Sites > 0 && p.Species.Text != "*")
                .DistinctBy(p => p.Species.Text),
        ];
        width = steps.Count + nu.Length;
    }

    private Dimension Driving => inputs.Case.Fluid.IsGas ? Dimension.Pressure : Dimension.Concentration;

    /// <exception cref="DiagnosticException">The steps do not give a rate law.</exception>
    public Expr Rate(Dimension basis)
    {
        StepDefinition limiting = Limiting();
        double times = Occurrences(limiting);
        double[][] coverages = Coverages(limiting);
        double sites = limiting.Equation.Left.Sum(p => p.Coefficient * p.Sites);

        // All terms are multiplied by the pressures that some are divided by, so that an absent product is no division by zero.
        var present = adsorbed.Zip(coverages).Where(pair => !Vanishes(pair.Second)).ToList();
        double[] clearing =
        [
            .. Enumerable
                .Range(0, width)
                .Select(k => k < steps.Count ? 0 : -present.Select(pair => pair.Second[k]).Append(0).Min()),
        ];
        double[] forward = Sum(Side(limiting.Equation.Left, coverages), clearing, sites);
        double[] backward = Sum(Side(limiting.Equation.Right, coverages), clearing, sites);
        backward[IndexOf(limiting)] -= 1;
        if (Vanishes(forward))
        {
            throw Wrong(
                limiting.Equation.Text.Span,
                "A quick irreversible step takes away what the limiting step needs.",
                "Make that step reversible."
            );
        }

        List<double[]> single =
        [
            clearing,
            .. present.Where(pair => pair.First.Sites == 1).Select(pair => Sum(pair.Second, clearing, 1)),
        ];
        List<double[]> paired = [.. present.Where(pair => pair.First.Sites == 2).Select(pair => Sum(pair.Second, clearing, 2))];
        Expr linear = Expr.Sum(single, Value);
        Expr denominator = paired.Count == 0 ? linear : (linear + Sqrt(linear * linear + 8 * Expr.Sum(paired, Value))) / 2;

        // Without its 1, the denominator is zero in a fluid that has none of these species. So is the rate.
        denominator += Array.Exists(clearing, power => power > 0) ? 1e-30 : 0;
        inputs.Assume(
            $"The steps of {name} give rate = {Spell(limiting, times, forward, backward)} / {Spell(single, paired, sites)}."
        );
        AssumeOwnSites();

        Dimension dimension = basis / Driving.Pow(Rational.Near(Order(limiting.Equation.Left)));
        Expr k = RateConstant(limiting.RateConstant!, dimension, Order(limiting.Equation.Left));
        return k / times * (Value(forward) - (Vanishes(backward) ? 0 : Value(backward))) / Pow(denominator, sites);
    }

    private static double Order(IEnumerable<Participant> side) => side.Where(p => p.Sites == 0).Sum(p => p.Coefficient);

    private static double[] Sum(double[] powers, double[] more, double times) => [.. powers.Zip(more, (a, b) => a + times * b)];

    private static DiagnosticException Wrong(SourceSpan span, string problem, string remedy) =>
        new("bad-steps", span, problem, remedy);

    private void AssumeOwnSites()
    {
        List<string> foreign =
        [
            .. inputs
                .Case.Reactions.SelectMany(other => other.Steps)
                .SelectMany(step => step.Equation.Participants)
                .Where(p => p.Sites > 0 && p.Species.Text != "*")
                .Select(p => p.Species.Text)
                .Except(adsorbed.Select(p => p.Species.Text)),
        ];
        if (foreign.Count > 0)
        {
            inputs.Assume(
                $"The sites of {name} are not taken by {Prose.List(foreign, "or")}. "
                    + "If the reactions share their sites, list every adsorption among the steps of each."
            );
        }
    }

    private int IndexOf(StepDefinition step) => steps.TakeWhile(other => !ReferenceEquals(other, step)).Count();

    private StepDefinition Limiting()
    {
        foreach (var equation in steps.Select(step => step.Equation))
        {
            double Sites(IEnumerable<Participant> side) => side.Sum(p => p.Coefficient * p.Sites);
            if (Math.Abs(Sites(equation.Left) - Sites(equation.Right)) > 1e-9 || equation.Participants.Any(p => p.Sites > 2))
            {
                throw Wrong(
                    equation.Text.Span,
                    $"This step has {Prose.Number(Sites(equation.Left))} sites on the left and "
                        + $"{Prose.Number(Sites(equation.Right))} on the right.",
                    "Balance it with free sites, *. An adsorbed species has one star, or two if it takes two sites."
                );
            }
        }

        return steps.Where(step => step.RateConstant is not null).ToList() switch
        {
            [var only] => only,
            [] => throw Wrong(
                reaction.Equation.Text.Span,
                $"No step of {name} has a rate constant.",
                "Give k for the one step that limits the rate."
            ),
            var several => throw Wrong(
                several[1].RateConstant!.Span,
                $"More than one step of {name} has k.",
                "Keep it on the limiting step, and give the others K alone."
            ),
        };
    }

    /// <summary>What a step makes of each adsorbed species, and then of each species of the fluid.</summary>
    private double[] Changes(StepDefinition step)
    {
        foreach (var species in step.Equation.Participants.Where(p => p.Sites == 0).Select(p => p.Species))
            inputs.Binder.Vocabulary.SpeciesIndex(species.Text, species.Span);
        return
        [
            .. adsorbed.Select(p => p.Species.Text).Concat(inputs.Case.Species.Select(s => s.Name.Text)).Select(step.Equation.Nu),
        ];
    }

    /// <summary>How often the limiting step occurs in the reaction as written.</summary>
    private double Occurrences(StepDefinition limiting)
    {
        double[][] changes = [.. steps.Select(Changes), [.. adsorbed.Select(_ => 0.0), .. nu]];
        var sums = Echelon.Of(changes[0].Select((_, i) => Array.ConvertAll(changes, change => change[i])), changes.Length);
        int row = sums.Pivots.ToList().IndexOf(IndexOf(limiting));
        if (sums.Pivots.Contains(steps.Count))
        {
            throw Wrong(
                reaction.Equation.Text.Span,
                $"The steps do not add up to {name}.",
                "Each adsorbed species must be formed and used up, and each product must leave."
            );
        }

        if (row < 0 || !(sums.Rows[row][^1] > 0) || sums.Rows[row][..^1].Count(weight => weight != 0) > 1)
        {
            throw Wrong(
                limiting.Equation.Text.Span,
                $"This step has k, but {name} does not have to go forward through it.",
                "Put k on a step of the route, written in its direction."
            );
        }

        return sums.Rows[row][^1];
    }

    /// <summary>For each adsorbed species, the powers in its coverage over that of the free sites.</summary>
    private double[][] Coverages(StepDefinition limiting)
    {
        // Σ ν ln θ = ln K − Σ ν ln P.
        double[] Row(StepDefinition step) =>
            [
                .. Changes(step)[..adsorbed.Count],
                .. steps.Select(other => ReferenceEquals(other, step) ? 1.0 : 0),
                .. Changes(step)[adsorbed.Count..].Select(change => 0 - change),
            ];

        List<double[]> rows = [.. steps.Where(step => !ReferenceEquals(step, limiting)).Select(Row)];
        var solved = Echelon.Of(rows, adsorbed.Count + width, Enumerable.Range(0, adsorbed.Count));
        if (adsorbed.Where((_, s) => !solved.Pivots.Contains(s)).FirstOrDefault() is { } loose)
        {
            throw Wrong(
                loose.Species.Span,
                $"The steps at equilibrium do not fix the coverage of {loose.Species}.",
                "Add the step by which it adsorbs or desorbs."
            );
        }

        if (rows.Count > adsorbed.Count)
        {
            throw Wrong(
                reaction.Equation.Text.Span,
                $"Some steps of {name} follow from the others.",
                "Leave out one step of each closed cycle."
            );
        }

        return [.. solved.Rows.Select(row => row[adsorbed.Count..])];
    }

    private double[] Side(IEnumerable<Participant> side, double[][] coverages)
    {
        var powers = new double[width];
        foreach (var (species, coefficient) in side.Where(p => p.Species.Text != "*"))
        {
            if (adsorbed.FindIndex(p => p.Species.Text == species.Text) is >= 0 and var s)
                powers = Sum(powers, coverages[s], coefficient);
            else
                powers[steps.Count + inputs.Binder.Vocabulary.SpeciesIndex(species.Text, species.Span)] += coefficient;
        }

        return powers;
    }

    /// <summary>Whether a term is divided by the K of an irreversible step, which is infinite.</summary>
    private bool Vanishes(double[] powers) => steps.Where((step, k) => step.Equilibrium is null && powers[k] < 0).Any();

    private Expr Value(double[] powers) =>
        Product(powers.Select((power, k) => power > 0 ? Pow(Factor(k), power) : One))
        / Product(powers.Select((power, k) => power < 0 ? Pow(Factor(k), -power) : One));

    private Expr Factor(int k)
    {
        if (k >= steps.Count)
        {
            return new Variable(
                inputs.Case.Fluid.IsGas ? VariableKind.PartialPressure : VariableKind.Concentration,
                k - steps.Count
            );
        }

        ChemicalEquation equation = steps[k].Equation;
        return inputs.Local(
            steps[k].Equilibrium,
            Driving.Pow(Rational.Near(Order(equation.Right) - Order(equation.Left))),
            Bound.NonNegative
        )
            ?? throw Wrong(
                equation.Text.Span,
                "Being quick and irreversible, this step would fill every site.",
                "Make it reversible and give its K, or make it the limiting step."
            );
    }

    private Expr RateConstant(Value constant, Dimension perVolumeOrMass, double order)
    {
        if (inputs.Binder.Bind(constant).Fits(perVolumeOrMass))
            return inputs.Local(constant, perVolumeOrMass, Bound.NonNegative)!;

        string needed = inputs.Binder.Describe(Dimension.RatePerMass / Driving.Pow(Rational.Near(order)));
        throw new DiagnosticException(
            "wrong-dimension",
            constant.Span,
            $"The k of this step needs units of {needed}, or the same per volume.",
            "Coverages are pure numbers, so k holds the number of sites."
        );
    }

    private string Spell(StepDefinition limiting, double times, double[] forward, double[] backward)
    {
        string k = $"k{Prose.Count(IndexOf(limiting) + 1)}";
        string factor = times == 1 ? k : $"({k} / {Prose.Number(times)})";
        return Vanishes(backward) ? $"{factor} {Spell(forward)}" : $"{factor} ({Spell(forward)} - {Spell(backward)})";
    }

    private string Spell(List<double[]> single, List<double[]> paired, double sites)
    {
        string linear = $"({string.Join(" + ", single.Select(Spell))})";
        string whole =
            paired.Count == 0 ? linear : $"(({linear} + sqrt({linear}^2 + 8 ({string.Join(" + ", paired.Select(Spell))}))) / 2)";
        return $"{whole}{(sites == 1 ? "" : $"^{Prose.Number(sites)}")}, with each constant numbered by its step";
    }

    private string Spell(double[] powers)
    {
        string Name(int k) =>
            k < steps.Count
                ? $"K{Prose.Count(k + 1)}"
                : Vocabulary.Spell(inputs.Case.Fluid.IsGas ? "P" : "C", inputs.Case.Species[k - steps.Count].Name.Text);
        List<string> Factors(int sign) =>
            [
                .. powers
                    .Select(
                        (power, k) =>
                            sign * power <= 0 ? "" : Name(k) + (sign * power == 1 ? "" : $"^{Prose.Number(sign * power)}")
                    )
                    .Where(text => text != ""),
            ];

        string above = Factors(1) is { Count: > 0 } factors ? string.Join(' ', factors) : "1";
        return Factors(-1) switch
        {
            [] => above,
            [var only] => $"{above} / {only}",
            var below => $"{above} / ({string.Join(' ', below)})",
        };
    }
}
