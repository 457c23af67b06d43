using Retort.Cases;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Warns where a reported net rate is the small difference of a fast forward and a fast reverse rate.</summary>
/// <remarks>The amounts keep their digits in such a case, but the net rate magnifies their last ones.</remarks>
internal sealed class NetRateCheck
{
    private readonly List<Suspect> suspects = [];

    public NetRateCheck(Model model)
    {
        HashSet<Expr> reported = [.. ExprGraph.InOrder(model.Report.Lines.Select(line => line.Value))];
        foreach (
            var stage in model
                .Sheet.Reactors.Select(reactor => reactor.Stages[^1])
                .Where(stage => stage.Unit is not EquilibriumUnit)
        )
        {
            foreach (var reaction in model.System.Reactions.Where(reaction => !reaction.Law.Backward.IsZero))
            {
                Expr net = stage.Place[VariableKind.ReactionRate, reaction.Number - 1];
                double noise = stage.Unit is MarchingUnit ? model.Tolerance / 10 : 2e-16;
                if (reported.Contains(net))
                {
                    suspects.Add(
                        new Suspect(reaction, new Kernel(noise * stage.Place.Localise(reaction.Law.Forward) / Expr.Abs(net)))
                    );
                }
            }
        }
    }

    public IEnumerable<Diagnostic> Warnings(PlantState state) =>
        suspects
            .Where(suspect => suspect.RelativeError.Evaluate(state.Frame)[0] > 1e-6)
            .Select(suspect =>
                Diagnostic.Warning(
                    "net-rate",
                    suspect.Reaction.Span,
                    $"{Prose.Capitalised(suspect.Reaction.Name)} is so close to equilibrium that its "
                        + "net rate has fewer than six correct digits.",
                    "Amounts, conversions and temperatures are not affected."
                )
            );

    private sealed record Suspect(Chemistry.Reaction Reaction, Kernel RelativeError);
}
