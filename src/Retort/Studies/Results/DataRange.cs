using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Warns where a reactor starts or ends well beyond the temperatures that a file's data were fitted for.</summary>
internal static class DataRange
{
    // Many fits start at 300 K and are meant for room temperature, and those of traces hardly matter.
    private const double Leeway = 1.1;
    private const double LeastShare = 1e-3;

    public static IEnumerable<Diagnostic> Warnings(Model model, PlantState state) =>
        model
            .Sheet.Entering.Concat(model.Sheet.Reactors.Select(reactor => reactor.End))
            .Select(place => At(model, place.Contents ?? place, state.Frame))
            .OfType<Diagnostic>()
            .Take(1);

    private static Diagnostic? At(Model model, Place place, double[] frame)
    {
        Expr temperature = model.Sheet.Settle(place.T);
        if (!temperature.IsKnown())
            return null;
        double[] values = new Kernel([.. place.Amounts.Select(model.Sheet.Settle), temperature]).Evaluate(frame);
        (double t, double total) = (values[^1], values[..^1].Sum());
        bool IsBeyond(SpeciesDefinition species, int i) =>
            species is { Data.Ranges: var ranges, HeatCapacity: null }
            && values[i] > LeastShare * total
            && (t < ranges[0].Low / Leeway || t > ranges[^1].High * Leeway);

        return model.Case.Species.Where(IsBeyond).FirstOrDefault()?.Data is { } data
            ? Diagnostic.Warning(
                "outside-data",
                data.Name.Span,
                $"The data of {data.Name} hold from {Prose.Number(data.Ranges[0].Low)} "
                    + $"to {Prose.Number(data.Ranges[^1].High)} K, but are used at {Prose.Number(t, 4)} K.",
                "The nearest polynomial is extended. Use data that reach that far."
            )
            : null;
    }
}
