using Retort.Cases;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Lays a solution out as tables: its streams, its profile and its branches.</summary>
internal static class Tables
{
    private const int EvenIntervals = 100;

    /// <summary>What enters and what leaves; for a network or a recycle, every stream that has a name.</summary>
    public static Table Streams(Model model, PlantState state)
    {
        Site whole = model.Sites.Whole;
        bool isPlain = model.Case is { IsNetwork: false, Units: [ReactorDefinition { RecycleRatio: null }] };
        List<Link>? links = isPlain ? null : model.Sheet.Layout?.Order;
        List<string> names = links?.ConvertAll(link => link.Name)
            ?? (model.Sheet.Layout is null ? ["start", "end"] : ["inlet", "outlet"]);
        List<Viewpoint> places = links?.ConvertAll(link => model.Sites.OfStream(link).End) ?? [whole.Start, whole.End];
        VariableKind space = model.Sheet.Layout is null ? VariableKind.Volume : VariableKind.VolumetricFlow;
        List<Quantity> columns = Known(model, [VariableKind.Temperature, VariableKind.Pressure, space], places);
        double[] values = new Kernel([.. columns.SelectMany(column => column.Values).Select(model.Sheet.Settle)]).Evaluate(
            state.Frame
        );
        return Of(
            model,
            columns,
            [.. places.Select((_, row) => columns.Select((_, k) => values[k * places.Count + row]).ToArray())],
            names
        );
    }

    /// <summary>The way through the reactors, or the outlet over time; null where there is only one place.</summary>
    public static Table? Profile(Model model, PlantState state, Effort effort)
    {
        if (model.Sheet.InTime is CourseUnit course)
            return History(model, state, model.Plant.PathOf(state, course, effort));

        IReadOnlyList<Leg> legs = model.Sites.Whole.Path;
        if (legs is [] or [{ Stage.Unit: not MarchingUnit }])
            return null;

        var columns = AlongTheWay(model);
        List<double[]> rows = [];
        List<string> labels = [];
        foreach (var (n, leg) in legs.Index())
        {
            var marching = leg.Stage.Unit as MarchingUnit;
            var kernel = new Kernel(marching?.System.Variables ?? [], [.. columns.Select(column => column.Values[n])]);
            List<double[]> own = marching is null
                ? [kernel.Evaluate(state.Frame)]
                : Sample(
                    model.Plant.PathOf(state, marching, effort),
                    ConditionSearch.Reader(kernel.Bind(state.Frame), columns.Count)
                );
            rows.AddRange(own);
            labels.AddRange(own.Select(_ => leg.Stage.Unit.Name));
        }
        return Of(model, columns, rows, legs.Count > 1 ? labels : null);
    }

    /// <summary>The variables that a profile shows, at each leg of the way.</summary>
    public static List<Quantity> AlongTheWay(Model model) =>
        Known(
            model,
            [VariableKind.Time, VariableKind.Length, VariableKind.Volume, VariableKind.CatalystMass, .. Conditions(model)],
            [.. model.Sites.Whole.Path.Select(leg => model.Sheet.Layout?.IsChain == false ? leg.Own : leg.Overall)]
        );

    public static Table Of(Model model, List<Quantity> columns, List<double[]> rows, List<string>? labels) =>
        new(
            [
                .. columns.Select(
                    (column, k) =>
                        new Column(column.Name, model.Units.UnitFor(column.Dimension), [.. rows.Select(row => Defined(row[k]))])
                        {
                            Species = column.Species,
                        }
                ),
            ],
            labels
        );

    /// <summary>The curves of a sweep. Each row's label names its curve, and the column <c>stable</c> is 1 or 0.</summary>
    public static Table? Branches(List<List<Solution>> curves)
    {
        List<Solution> points = [.. curves.SelectMany(curve => curve)];
        if (points.Count == 0)
            return null;
        IEnumerable<Column> Columns(Func<Solution, IReadOnlyList<Result>> part) =>
            part(points[0])
                .Select(
                    (first, k) =>
                        new Column(first.Label, first.Shown, [.. points.Select(point => part(point)[k].InSI)])
                        {
                            Given = first.Given,
                        }
                );

        return new Table(
            [
                .. Columns(point => point.Inputs),
                .. Columns(point => point.Results),
                new Column("stable", Unit.One, [.. points.Select(p => p.IsStable == true ? 1.0 : 0)]),
            ],
            [.. curves.SelectMany((curve, n) => curve.Select(_ => $"branch {Prose.Count(n + 1)}"))]
        );
    }

    // A column promises NaN for whatever is no number, such as a concentration in no volume.
    private static double Defined(double value) => double.IsFinite(value) ? value : double.NaN;

    private static VariableKind[] Conditions(Model model) =>
        [
            VariableKind.Temperature,
            VariableKind.CoolantTemperature,
            VariableKind.Pressure,
            VariableKind.VolumetricFlow,
            .. model.Case.HasTime && model.Case.Reactors.Any(r => r.Catalyst.Deactivation is not null)
                ? new[] { VariableKind.Activity }
                : [],
        ];

    private static Table History(Model model, PlantState state, Trajectory path)
    {
        var columns = Known(model, [VariableKind.Time, .. Conditions(model)], [model.Sites.Whole.End]);
        var kernel = new Kernel(
            model.Sheet.InTime!.System.Variables,
            [.. columns.Select(column => model.Sheet.Settle(column.Values[0]))]
        );
        return Of(model, columns, Sample(path, ConditionSearch.Reader(kernel.Bind(state.Frame), columns.Count)), null);
    }

    /// <summary>The given variables and those of each species, as far as the case has the data for them at every place.</summary>
    private static List<Quantity> Known(Model model, VariableKind[] kinds, List<Viewpoint> places)
    {
        var system = model.System;
        VariableKind[] ofSpecies =
        [
            model.Sheet.Layout is null ? VariableKind.Moles : VariableKind.MolarFlow,
            VariableKind.Concentration,
            .. system.Thermodynamics.IsGas ? new[] { VariableKind.MoleFraction } : [],
        ];

        // A stream that a separator has made up has no conversion of its own.
        bool separates = model.Case.Units.Any(unit => unit is DividerDefinition { Separates: true });
        var reactants = system.Species.Where(i => !separates && system.IsSuppliedReactant(i));
        var variables = kinds
            .Select(kind => new Variable(kind))
            .Concat(reactants.Select(i => new Variable(VariableKind.Conversion, i)))
            .Concat(ofSpecies.SelectMany(kind => system.Species.Select(i => new Variable(kind, i))));
        List<Quantity> all =
        [
            .. variables.Select(v => new Quantity(
                model.Inputs.Binder.Vocabulary.NameOf(v),
                Vocabulary.DimensionOf(v.Kind),
                places.ConvertAll(place => place.Resolve(v))
            )
            {
                Species = v.Kind < VariableKind.Conversion ? system.Names[v.Index] : null,
            }),
        ];
        HashSet<Expr> lacking = all.SelectMany(column => column.Values).ToList().Lacking();
        return all.FindAll(column => !column.Values.Exists(lacking.Contains));
    }

    /// <summary>
    /// Evenly spaced rows, with more between them wherever a straight line would hide something, such as a hot spot.
    /// </summary>
    public static List<double[]> Sample(Trajectory path, Func<Trajectory, Position, double[]> read)
    {
        double end = path.TimeAt(path.End);
        var even = Enumerable
            .Range(1, EvenIntervals - 1)
            .Select(i => path.PositionOf(end * i / EvenIntervals))
            .Append(path.End)
            .Append(default)
            .ToHashSet();
        var ends = Enumerable.Range(1, Math.Max(0, path.End.Step - 1)).Select(step => new Position(step, 1));
        var jumps = Enumerable
            .Range(1, path.End.Step)
            .Where(step => path.Steps[step].FollowsBreak)
            .Select(step => new Position(step, 0));
        List<Position> places = [.. even.Union(ends).Union(jumps).Order()];
        List<double[]> rows = places.ConvertAll(place => read(path, place));
        double[] ranges =
        [
            .. rows[0].Select((_, k) => Range(rows.Select(row => row[k]).Where(double.IsFinite).DefaultIfEmpty())),
        ];
        var varying = Enumerable.Range(0, ranges.Length).Where(k => ranges[k] > 1e-6 * Math.Abs(rows[0][k]));
        HashSet<double[]?> extremes =
        [
            .. varying.SelectMany(k => new[] { rows.MaxBy(row => row[k]), rows.MinBy(row => row[k]) }),
        ];
        bool Differ(double[] a, double[] b, double share) =>
            ranges.Where((range, k) => Math.Abs(a[k] - b[k]) > share * range).Any();
        bool JumpsTo(int i) => i < rows.Count && places[i].Theta == 0 && Differ(rows[i], rows[i - 1], 1e-3);

        List<double[]> kept = [rows[0]];
        for (int i = 1; i < rows.Count; i++)
        {
            bool isNeeded =
                even.Contains(places[i])
                || extremes.Contains(rows[i])
                || JumpsTo(i)
                || JumpsTo(i + 1)
                || Differ(rows[i], kept[^1], 0.03);
            if (isNeeded && Differ(rows[i], kept[^1], 1e-11))
                kept.Add(rows[i]);
        }

        return kept;
    }

    private static double Range(IEnumerable<double> values) => values.Max() - values.Min() + 1e-9 * Math.Abs(values.First());

    /// <summary>A variable, with its expression at each of some places.</summary>
    internal sealed record Quantity(string Name, Dimension Dimension, List<Expr> Values)
    {
        /// <inheritdoc cref="Column.Species"/>
        public string? Species { get; init; }
    }
}
