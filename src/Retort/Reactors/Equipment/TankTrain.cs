using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>Equal stirred tanks in series. Tanks in parallel behave as one of their total size.</summary>
internal abstract class TankTrain : MixedVessel
{
    public const int MostInSeries = 10_000;

    /// <summary>Of tanks in series, times the species and reactions of each.</summary>
    public const int MostTerms = 500_000;

    protected TankTrain(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        Count = CountInSeries();
        Expr parallel = Inputs.Count(definition.Parallel);
        var (volume, mass) = SizeOfOne();
        Portion = new Portion(parallel * volume, parallel * mass, parallel, 1.0 / Count);
    }

    protected int Count { get; }

    /// <summary>One stage.</summary>
    protected Portion Portion { get; }

    protected string Suffix(int number) => Count > 1 ? $"[{Prose.Count(number)}]" : "";

    protected string NameOf(int number) => Count > 1 ? $"tank {Prose.Count(number)} of {Name}" : Name;

    protected void DefineSizes(Place contents, int number)
    {
        contents.Define(VariableKind.Volume, number * Portion.Volume);
        contents.Define(VariableKind.CatalystMass, number * Portion.Mass);
        contents.Define(VariableKind.CatalystDensity, Portion.Mass / Portion.Volume);
        contents.Define(VariableKind.SpaceTime, _ => number * Portion.Volume / Inlet.At(System).Space);
    }

    protected void DefineTotals(Place contents, Expr[] extents)
    {
        Expr[] totals = [.. extents.Select((extent, j) => Stages.Count == 0 ? extent : End[VariableKind.Extent, j] + extent)];
        contents.Define(VariableKind.Extent, j => totals[j]);
        contents.Define(VariableKind.Heat, HeatReceived);
    }

    private int CountInSeries()
    {
        if (Definition.Series is not { } series)
            return 1;
        Expr checkedCount = Inputs.Binder.Recover(() =>
        {
            double given = Inputs.Binder.Constant(Inputs.Count(series), series.Span, "The number of tanks in series");
            double tanks = Math.Max(1, Math.Round(given));
            int most = Math.Min(MostInSeries, MostTerms / Math.Max(1, System.Names.Length + System.Reactions.Count));
            if (!(System.TanksInSeries + tanks <= most))
            {
                string reason = most < MostInSeries ? ", with so many species and reactions" : "";
                string problem = $"At most {Prose.Count(most)} tanks may be in series in one case{reason}.";
                throw new DiagnosticException("limit", series.Span, problem, "So many are a pfr.");
            }

            System.TanksInSeries += (int)tanks;
            return tanks;
        });
        return checkedCount.IsConstant ? (int)checkedCount.Value : 1;
    }

    /// <summary>A tank whose rates are all per catalyst mass is sized by that mass, unless the mass is what is given.</summary>
    private (Expr Volume, Expr Mass) SizeOfOne()
    {
        Expr? volume = Inputs.Fixed(Definition.Volume, Dimension.Volume, Bound.Positive);
        bool isCatalytic = System.Reactions.Count > 0 && System.Reactions.All(reaction => reaction.Law.IsPerMass);
        if (isCatalytic && (Catalyst.Mass is not null || Catalyst.BulkDensity is null))
        {
            Expr mass = Size(Catalyst.Mass, "W", Dimension.Mass, "catalyst.mass");
            Expr? implied = Catalyst.BulkDensity is { } density ? mass / density : null;
            return (volume ?? implied ?? Inputs.Absent($"{Definition.Path}.volume", Span, "Add 'volume'."), mass);
        }
        volume = Size(volume, "V", Dimension.Volume, "volume");
        return (volume, Catalyst.Mass ?? (Catalyst.BulkDensity is { } loading ? loading * volume : Catalyst.Absent("mass")));
    }
}
