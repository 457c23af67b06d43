using Retort.Cases;
using Retort.Compilation;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// Finds the value of one probe. Along a tube or a batch it reads the continuous solution; tanks count by their outlets.
/// </summary>
internal sealed class ProbeFinder(Probe probe)
{
    private readonly Leg[] legs = [.. probe.Legs.Select(leg => new Leg(leg))];

    public Probe Probe { get; } = probe;

    public static IEnumerable<Expr> Expressions(Probe probe) =>
        probe.Legs.SelectMany(leg => new[] { leg.Value, leg.Key, leg.Where?.AsExpr() ?? 0 });

    /// <summary>The value, and what to say if it is NaN.</summary>
    public (double Value, Objection Objection) Find(double[] frame, Func<MarchingUnit, Trajectory> pathOf, UnitSystem units)
    {
        var walks = legs.Select(leg => new Walk(leg, frame, leg.Source.Unit is MarchingUnit unit ? pathOf(unit) : null)).ToList();
        if (walks.Select(walk => walk.OutsideTable(Probe.Source.Kind)).FirstOrDefault(fault => fault is not null) is { } outside)
            return (double.NaN, new Objection(Faults.Describe(outside, units), IsOutsideTable: true));
        var undefined = new Objection($"{Probe.Source.Text} has no value there");
        switch (Probe.Source.Kind)
        {
            case AggregateKind.Start:
                return (walks[0].AtStart(), undefined);
            case AggregateKind.Integral:
                return (walks.Sum(walk => walk.Integral()), undefined);
            case AggregateKind.At:
                Finding? found = walks.Select(walk => walk.WhereItFirstHolds()).FirstOrDefault(finding => finding is not null);
                return (found?.Value ?? double.NaN, found is null ? new Objection(NeverMet()) : undefined);
            default:
                Finding? peak = walks.Select(walk => walk.Peak()).OfType<Finding>().MaxBy(finding => finding.Key);
                return (peak?.Value ?? double.NaN, undefined);
        }
    }

    private string NeverMet()
    {
        Comparison first = Probe.Source.Where!.Comparisons.First();
        string condition = Probe.Source.Where is Comparison ? first.Words.Whole.Text : "the condition";
        return first.Relation == Relation.Equal && Probe.Legs.All(leg => leg.Unit is not MarchingUnit)
            ? $"{condition} holds at no tank's outlet (>= or <= finds the first that is past it)"
            : $"{condition} is never met";
    }

    private sealed record Finding(double Key, double Value);

    /// <summary>A leg as code. Its outputs are the sides of the condition, then the value, then the key.</summary>
    private sealed class Leg
    {
        public Leg(ProbeLeg source)
        {
            Source = source;
            Where = source.Where is null ? null : new FlatCondition(source.Where);
            Expr[] outputs = [.. Where?.Sides ?? [], source.Value, source.Key];
            Variables = (source.Unit as MarchingUnit)?.System.Variables ?? [];
            Kernel = new Kernel(Variables, outputs);
            Outputs = outputs.Length;
            UsesTables = ExprGraph.InOrder(outputs).Exists(node => node.Op == Op.Lookup);
        }

        public ProbeLeg Source { get; }

        public FlatCondition? Where { get; }

        public IReadOnlyList<Unknown> Variables { get; }

        public Kernel Kernel { get; }

        public int Outputs { get; }

        public bool UsesTables { get; }
    }

    /// <summary>A leg with one solution; a tank has no path.</summary>
    private sealed class Walk(Leg leg, double[] frame, Trajectory? path)
    {
        private readonly Kernel.Bound kernel = leg.Kernel.Bind(frame);

        public double AtStart() => Value(default);

        public double Integral() => path is null ? Value(default) : TrajectorySearch.Integral(path, Value);

        public Finding? Peak() => At(path is null ? default(Position) : TrajectorySearch.Maximum(path, Key));

        public Finding? WhereItFirstHolds() => At(FirstHold());

        public Fault? OutsideTable(AggregateKind kind)
        {
            if (!leg.UsesTables)
                return null;
            IEnumerable<Position> places =
                kind == AggregateKind.At
                    ? FirstHold() is { } place
                        ? [place]
                        : []
                    : path is null
                        ? [default]
                        : TrajectorySearch.Samples(path);
            double[] work = [.. frame];
            Expr used = leg.Source.Value + Expr.Abs(leg.Source.Key);
            return places
                .Select(at => used.FirstFault(path is null ? work : PathFrames.At(work, leg.Variables, path, at)))
                .FirstOrDefault(fault => fault is { IsOutsideTable: true });
        }

        private Finding? At(Position? place) => place is { } found ? new Finding(Key(found), Value(found)) : null;

        private Position? FirstHold()
        {
            if (path is not null)
                return new ConditionSearch(leg.Where!, ConditionSearch.Reader(kernel, leg.Outputs)).First(path);
            var sides = new double[leg.Outputs];
            kernel.Evaluate(sides);
            return leg.Where!.Holds(sides, 1e-9) ? default(Position) : null;
        }

        private double Value(Position position) => Output(position, leg.Outputs - 2);

        private double Key(Position position) => Output(position, leg.Outputs - 1);

        private double Output(Position position, int output)
        {
            path?.Read(position, kernel.Arguments);
            return kernel.Evaluate(output);
        }
    }
}
