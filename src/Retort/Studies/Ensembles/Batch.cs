namespace Retort.Studies;

/// <summary>Writes the inputs of one point of an ensemble, in SI. It is called on any thread, and in any order.</summary>
internal delegate void PointSource(long index, Span<double> inputs);

/// <summary>Consecutive points of an ensemble, solved. Most are bare numbers; one from the scalar solver has solutions.</summary>
internal sealed class Batch
{
    private readonly double[] inputs;
    private readonly double[] results;
    private List<Solution>?[]? solved;

    public Batch(Model model, IReadOnlyList<Varied> varied, long first, int count, PointSource source)
    {
        (Model, Varied, First, Count) = (model, varied, first, count);
        (InputCount, ResultCount) = (varied.Count, model.Report.Lines.Count);
        inputs = new double[count * InputCount];
        results = new double[count * ResultCount];
        for (int point = 0; point < count; point++)
            source(first + point, Inputs(point));
    }

    public Model Model { get; }

    public IReadOnlyList<Varied> Varied { get; }

    /// <summary>The index of its first point in the whole ensemble.</summary>
    public long First { get; }

    public int Count { get; }

    public int InputCount { get; }

    public int ResultCount { get; }

    /// <summary>The worst gap in the mole balances of the points that are bare numbers; NaN if none was measured.</summary>
    public double MoleClosure { get; set; } = double.NaN;

    /// <summary>The worst relative change of a bare number that was solved again more finely; null if none was.</summary>
    public double? AuditedError { get; set; }

    public Span<double> Inputs(int point) => inputs.AsSpan(point * InputCount, InputCount);

    /// <summary>The lines of the report in SI, all finite, for a point that has no <see cref="Solved"/>.</summary>
    public Span<double> Results(int point) => results.AsSpan(point * ResultCount, ResultCount);

    /// <summary>What the scalar solver found: one solution, several, or one with an error. Else null.</summary>
    public List<Solution>? Solved(int point) => solved?[point];

    public void Record(int point, List<Solution> solutions) => (solved ??= new List<Solution>?[Count])[point] = solutions;

    /// <summary>The solutions of any point. For bare numbers they are made on each call.</summary>
    public List<Solution> Solutions(int point) => Solved(point) ?? [Dressed(point)];

    private Solution Dressed(int point) =>
        new()
        {
            Inputs = [.. Varied.Select((input, k) => Result.Of(input, Inputs(point)[k]))],
            Results = [.. Model.Report.Lines.Select((line, k) => Result.Of(line, Model.Units, Results(point)[k], null))],
            MoleClosure = MoleClosure,
        };
}
