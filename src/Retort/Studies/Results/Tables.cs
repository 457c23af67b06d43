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
        var columns = Known(model, [VariableKind.Temperature, VariableKind.Pressure, space], places)
            .Select(column => new Column(
                column.Name,
                model.Units.UnitFor(column.Dimension),
                new Kernel(column.Values).Evaluate(state.Frame)
            ));
        return new Table([.. columns], names);
    }

    /// <summary>The way through the reactors; null where there is only one place.</summary>
    public static Table? Profile(Model model, PlantState state, Effort effort)
    {
        IReadOnlyList<Leg> legs = model.Sites.Whole.Path;
        if (legs is [] or [{ Stage.Unit: not MarchingUnit }])
            return null;
        VariableKind[] kinds =
        [
            VariableKind.Time,
            VariableKind.Length,
            VariableKind.Volume,
            VariableKind.CatalystMass,
            VariableKind.Temperature,
            VariableKind.CoolantTemperature,
            VariableKind.Pressure,
            VariableKind.VolumetricFlow,
        ];
        var columns = Known(model, kinds, [.. legs.Select(leg => model.Sheet.Layout?.IsChain == false ? leg.Own : leg.Overall)]);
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
        return new Table(
            [
                .. columns.Select(
                    (column, k) => new Column(column.Name, model.Units.UnitFor(column.Dimension), [.. rows.Select(row => row[k])])
                ),
            ],
            legs.Count > 1 ? labels : null
        );
    }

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
        var reactants = system.Species.Where(i => !separates && system.Reactions.Any(reaction => reaction.Nu[i] < 0));
        var variables = kinds
            .Select(kind => new Variable(kind))
            .Concat(reactants.Select(i => new Variable(VariableKind.Conversion, i)))
            .Concat(ofSpecies.SelectMany(kind => system.Species.Select(i => new Variable(kind, i))));
        return
        [
            .. variables
                .Select(v => new Quantity(
                    model.Inputs.Binder.Vocabulary.NameOf(v),
                    Vocabulary.DimensionOf(v.Kind),
                    places.ConvertAll(place => place.Resolve(v))
                ))
                .Where(column => column.Values.All(value => value.IsKnown())),
        ];
    }

    /// <summary>
    /// Evenly spaced rows, with more between them wherever a straight line would hide something, such as a hot spot.
    /// </summary>
    private static List<double[]> Sample(Trajectory path, Func<Trajectory, Position, double[]> read)
    {
        double end = path.TimeAt(path.End);
        var even = Enumerable
            .Range(1, EvenIntervals - 1)
            .Select(i => path.PositionOf(end * i / EvenIntervals))
            .Append(path.End)
            .Append(default)
            .ToHashSet();
        List<Position> places =
        [
            .. even.Union(Enumerable.Range(1, Math.Max(0, path.End.Step - 1)).Select(step => new Position(step, 1))).Order(),
        ];
        List<double[]> rows = places.ConvertAll(place => read(path, place));
        double[] ranges =
        [
            .. rows[0].Select((_, k) => rows.Max(row => row[k]) - rows.Min(row => row[k]) + 1e-9 * Math.Abs(rows[0][k])),
        ];

        var varying = Enumerable.Range(0, ranges.Length).Where(k => ranges[k] > 1e-6 * Math.Abs(rows[0][k]));
        HashSet<double[]?> extremes =
        [
            .. varying.SelectMany(k => new[] { rows.MaxBy(row => row[k]), rows.MinBy(row => row[k]) }),
        ];
        List<double[]> kept = [rows[0]];
        for (int i = 1; i < rows.Count; i++)
        {
            if (
                even.Contains(places[i])
                || extremes.Contains(rows[i])
                || ranges.Where((range, k) => Math.Abs(rows[i][k] - kept[^1][k]) > 0.03 * range).Any()
            )
            {
                kept.Add(rows[i]);
            }
        }
        return kept;
    }

    /// <summary>A variable, with its expression at each of some places.</summary>
    private sealed record Quantity(string Name, Dimension Dimension, List<Expr> Values);
}
