namespace Retort.Studies;

/// <summary>Solves the points of an ensemble in SIMD lanes, as far as lanes can.</summary>
internal sealed class LanePoints
{
    private const int SampleSize = 16;
    private const int MostExplicitStates = 24;
    private const int LargestBatch = 2048;

    // In instructions for one step of every point: from here on, checked points cost less than they save.
    private const double WorthEasing = 1e6;

    private readonly LaneInputs inputs;
    private readonly LaneSolver solver;
    private readonly Easing easing;
    private readonly Care care;

    private LanePoints(Model model, LaneInputs inputs, LaneQuestion question, LaneSolver solver, long size)
    {
        (this.inputs, this.solver) = (inputs, solver);
        // The worst errors of a mechanism's step are those of radicals, which die away at once.
        easing = new Easing(solver, model.Tolerance, loosest: model.Case.HasMechanism ? 1e-4 : 1e-5);
        int rows = size < 10_000 ? SampleSize / 2 : SampleSize;
        double[][] sample = inputs.Of(rows, row => Spread(row, size));
        bool isStiff = question.Ode.System.States.Count > MostExplicitStates || IsStiff(sample, rows);
        int length = solver.Length(isStiff);
        care =
            model.Case.Tolerance is null
            && (model.Case.HasMechanism || (double)size * length > WorthEasing)
            && question.MayBeEased
                ? easing.Choose(sample, rows, isStiff, isThorough: size >= 10_000)
                : new Care(isStiff, model.Tolerance, 0);

        // A batch takes a second or so at most, yet is long beside its checks.
        BatchSize = (int)Math.Clamp(Math.Min(size / 16, 10_000_000 / length), 100, LargestBatch);
    }

    /// <summary>The points that are checked together. It depends on the ensemble alone, so that the answers do.</summary>
    public int BatchSize { get; }

    /// <summary>Null if the model is for the scalar solver.</summary>
    public static LanePoints? For(
        Model model,
        IReadOnlyList<Varied> varied,
        long size,
        PointSource source,
        int width,
        Effort effort
    )
    {
        if (varied.Any(input => model.Inputs.Binder.Structural.Contains(input.Symbol)) || LaneQuestion.LoneUnit(model) is null)
            return null;
        var inputs = new LaneInputs(model, varied, source);
        if (LaneQuestion.Of(model, inputs.Symbols, inputs.Frame) is not { } question)
            return null;
        var solver = new LaneSolver(question, width, effort.Cancellation);
        bool fits = question.Ode.System.States.Count <= MostExplicitStates || solver.MayBeStiff;
        return fits ? new LanePoints(model, inputs, question, solver, size) : null;
    }

    /// <summary>Gives a batch its results, and returns the points that are left to the scalar solver.</summary>
    /// <param name="batch">All or part of the points that are checked together.</param>
    /// <param name="first">The first of those.</param>
    /// <param name="rows">How many they are.</param>
    public List<int> Solve(Batch batch, long first, int rows)
    {
        double[][] table = batch.Count == rows ? inputs.Of(batch) : inputs.Of(rows, row => first + row);
        (LaneAnswers answers, batch.AuditedError) = easing.Solve(table, rows, care);
        List<int> left = [];
        double closure = -1;
        for (int point = 0, row = (int)(batch.First - first); point < batch.Count; point++, row++)
        {
            if (answers.Doubts[row])
            {
                left.Add(point);
                continue;
            }

            Span<double> results = batch.Results(point);
            for (int k = 0; k < results.Length; k++)
                results[k] = answers.Results[k][row];
            closure = answers.MoleGaps[row] > closure ? answers.MoleGaps[row] : closure;
        }

        batch.MoleClosure = closure < 0 ? double.NaN : closure;
        return left;
    }

    /// <summary>Both ends, and then steps of the golden ratio, which keep time with no axis of a grid.</summary>
    private static long Spread(int row, long size) => row == 1 ? size - 1 : (long)(row * 0.6180339887498949 % 1 * size);

    private bool IsStiff(double[][] sample, int rows)
    {
        const int FewSteps = 120;
        double Steps(bool isStiff) => solver.Solve(sample, rows, new Care(isStiff, 1e-7, 1e-6)).Attempts.Average();

        double explicitly = Steps(isStiff: false);
        return explicitly > FewSteps && explicitly * solver.Length(false) > Steps(isStiff: true) * solver.Length(true);
    }
}
