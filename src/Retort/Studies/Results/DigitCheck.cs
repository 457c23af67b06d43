using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>Warns where a result is the small difference of large numbers, and so has fewer digits than they have.</summary>
internal sealed class DigitCheck
{
    private const double Rounding = 1e-16;
    private const double Promised = 1e-6;

    private readonly List<Suspect> suspects;

    public DigitCheck(Model model) => suspects = [.. NetRates(model), .. Conversions(model)];

    /// <summary>For each thing that could be warned of, 1 where it need not be.</summary>
    public IEnumerable<Expr> Passed => suspects.Select(suspect => LessOrEqual(suspect.RelativeError, Promised));

    public IEnumerable<Diagnostic> Warnings(PlantState state) =>
        suspects.Where(suspect => suspect.Kernel.Evaluate(state.Frame)[0] > Promised).Select(suspect => suspect.Warning);

    /// <summary>Near equilibrium, a net rate magnifies the last digits of the amounts.</summary>
    private static IEnumerable<Suspect> NetRates(Model model)
    {
        HashSet<Expr> reported = [.. ExprGraph.InOrder(model.Report.Lines.Select(line => line.Value))];
        return from reactor in model.Sheet.Reactors
               let outlet = reactor.Stages[^1]
               where outlet.Unit is not EquilibriumUnit
               from reaction in model.System.Reactions
               let net = outlet.Place[VariableKind.ReactionRate, reaction.Number - 1]
               where !reaction.Law.Backward.IsZero && reported.Contains(net)
               let noise = outlet.Unit is MarchingUnit or HoldupUnit ? model.Tolerance / 10 : 2 * Rounding
               select new Suspect(
                   model.Sheet.Settle(noise * outlet.Place.Localise(reaction.Law.Forward) / Abs(net)),
                   NetRateWarning(reaction)
               );
    }

    private static Diagnostic NetRateWarning(Reaction reaction) =>
        Diagnostic.Warning(
            "net-rate",
            reaction.Span,
            $"{Prose.Capitalised(reaction.Name)} is so close to equilibrium that its net rate has fewer than six correct digits.",
            "Amounts, conversions and temperatures are not affected."
        );

    /// <summary>
    /// A conversion is the difference of two amounts. One within rounding of zero, as at washout, is simply zero.
    /// </summary>
    private static IEnumerable<Suspect> Conversions(Model model)
    {
        foreach (var (species, span) in model.Report.Conversions)
        {
            Viewpoint outlet = model.Sites.Whole.End;
            Expr conversion = model.Sheet.Settle(Abs(outlet.Formed(species) / outlet.Supplied[species]));
            yield return new Suspect(
                If(Less(conversion, 5 * Rounding), 0, Rounding / conversion),
                Diagnostic.Warning(
                    "tiny-conversion",
                    span,
                    $"So little {model.System.Names[species]} reacts that its conversion has fewer than six correct digits.",
                    "The extents and the amounts of the products keep theirs."
                )
            );
        }
    }

    private sealed record Suspect(Expr RelativeError, Diagnostic Warning)
    {
        public Kernel Kernel { get; } = new(RelativeError);
    }
}
