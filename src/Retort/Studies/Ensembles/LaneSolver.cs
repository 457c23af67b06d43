using Retort.Compilation;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>How closely lanes follow the equations.</summary>
/// <param name="IsStiff">Which method they take.</param>
/// <param name="Tolerance">The relative error allowed in one step.</param>
/// <param name="Share">The share of its scale below which a state's error is judged absolutely.</param>
internal sealed record Care(bool IsStiff, double Tolerance, double Share)
{
    /// <summary>So much finer that the difference of the answers is the error of the coarser.</summary>
    public Care Finer() => this with { Tolerance = Tolerance / 10, Share = Share / 16 };
}

/// <summary>What lanes have found, with a row for each case.</summary>
/// <param name="Results">A column for each line of the report.</param>
/// <param name="MoleGaps">The closure of the mole balances.</param>
/// <param name="Attempts">The steps that were tried.</param>
/// <param name="Magnifications">How many times less exact than the states the crossings are.</param>
/// <param name="Doubts">Marks the cases that are for the scalar solver, and whose other columns mean nothing.</param>
internal sealed record LaneAnswers(
    double[][] Results,
    double[] MoleGaps,
    double[] Attempts,
    double[] Magnifications,
    bool[] Doubts
)
{
    /// <summary>Takes some rows from a second try at them.</summary>
    public void Amend(List<int> rows, LaneAnswers again)
    {
        foreach (var (i, row) in rows.Index())
        {
            for (int k = 0; k < Results.Length; k++)
                Results[k][row] = again.Results[k][i];
            (MoleGaps[row], Magnifications[row], Doubts[row]) = (again.MoleGaps[i], again.Magnifications[i], again.Doubts[i]);
            Attempts[row] += again.Attempts[i];
        }
    }
}

/// <summary>Answers a <see cref="LaneQuestion"/> for a table of inputs. It serves any thread.</summary>
internal sealed class LaneSolver
{
    private const long MostInstructions = 3_000_000;

    private readonly LaneQuestion question;
    private readonly Lazy<LaneMarch> explicitly;
    private readonly Lazy<LaneMarch> stiffly;
    private readonly Symbol blur = new("absolute error", Units.Dimension.None, 0);
    private readonly LaneKernel results;
    private readonly LaneKernel[] sightings;
    private readonly CancellationToken cancellation;

    public LaneSolver(LaneQuestion question, int width, CancellationToken cancellation)
    {
        (this.question, this.cancellation) = (question, cancellation);
        LaneOde ode = question.Ode;
        explicitly = new(() => new LaneMarch(ode, question.End, isStiff: false, width));
        stiffly = new(() => new LaneMarch(ode, question.End, isStiff: true, width));
        results = new LaneKernel(
            [.. ode.Arguments, blur, .. question.Sightings.Select(sighting => sighting.Probe)],
            [.. question.Results, question.MoleGap, question.IsSound, AreSharp(question.Results)],
            ode.Frame,
            width
        );
        sightings =
        [
            .. question.Sightings.Select(s => new LaneKernel(
                [.. ode.Arguments, blur],
                [s.Value, AreSharp([s.Value])],
                ode.Frame,
                width
            )),
        ];
    }

    /// <summary>Whether a stiff step is short enough to be written out.</summary>
    public bool MayBeStiff => question.Ode.StiffLength <= MostInstructions;

    /// <summary>The instructions in one step.</summary>
    public int Length(bool isStiff) => MarchFor(isStiff).Step.Program.Code.Length;

    /// <summary>
    /// A case that the explicit method gives up gets the stiff one, and one that rests on a trace follows all traces.
    /// </summary>
    public LaneAnswers Solve(double[][] inputs, int rows, Care care)
    {
        var run = new Run(this, MarchFor(care.IsStiff), inputs, rows, care);
        LaneAnswers answers = run.Answer();
        void Retry(List<int> some, Care other)
        {
            if (some.Count > 0)
                answers.Amend(some, Solve(Columns.Rows(inputs, some), some.Count, other));
        }

        if (!care.IsStiff && run.GivenUp.Count > 0 && MayBeStiff)
            Retry(run.GivenUp, care with { IsStiff = true });
        Retry(run.Blurred, care with { Share = 0 });
        return answers;
    }

    private LaneMarch MarchFor(bool isStiff) => (isStiff ? stiffly : explicitly).Value;

    /// <summary>
    /// 1 if no value would change in its six digits, were each amount greater by the absolute error that it is allowed.
    /// </summary>
    private Expr AreSharp(Expr[] values)
    {
        Dictionary<Expr, Expr> moved = question
            .Ode.System.States.Where(state => !state.IsTemperature)
            .ToDictionary(state => (Expr)state.Symbol, state => state.Symbol + blur * state.Scale);
        return Product(values.Select(value => LessOrEqual(Abs(value.Substitute(_ => null, moved) - value), 1e-6 * Abs(value))));
    }

    /// <summary>One table of cases, from their start to their answers.</summary>
    private sealed class Run(LaneSolver solver, LaneMarch march, double[][] inputs, int rows, Care care)
    {
        private readonly LaneQuestion question = solver.question;
        private readonly bool[] doubts = new bool[rows];
        private readonly bool[] blurs = new bool[rows];
        private readonly double[] allowance = Columns.Filled(care.Tolerance * care.Share, rows);
        private readonly double[] magnifications = new double[rows];
        private double[] attempts = [];

        public List<int> GivenUp { get; } = [];

        public List<int> Blurred { get; } = [];

        public LaneAnswers Answer()
        {
            double[][]? target = question.TargetGauge is { } gauge ? ToTarget(gauge) : null;
            List<double[]> probes = [];
            double[][] end = target is not null && question.Sightings.Count == 0 ? target : ToEnd(target, probes);
            double[][] read = solver.results.Apply([.. Arguments(end), allowance, .. probes], rows);
            Judge(read[..^3], isSound: read[^2], isSharp: read[^1]);
            return new LaneAnswers(read[..^3], read[^3], attempts, magnifications, doubts);
        }

        private double[][] Arguments(double[][] table) => table[..question.Ode.Arguments.Length];

        private double[][] ToTarget(int gauge)
        {
            double[][] table = march.Start(inputs, rows, care.Tolerance, care.Share);
            var target = new LaneCrossing(march, table, gauge, doubts, magnifications);
            Integrate(table, new LaneWatch([target], endsWhenFound: true));
            return target.Places(table, solver.cancellation);
        }

        private double[][] ToEnd(double[][]? target, List<double[]> probes)
        {
            double[][] table = march.Start(inputs, rows, care.Tolerance, care.Share);
            target?[march.Step.Position.Index].CopyTo(table[march.Step.Stop.Index], 0);
            LaneLookout[] lookouts = [.. question.Sightings.Select(sighting => LookoutFor(sighting, table))];
            bool endsEarly = !question.ReadsEnd && question.Sightings.TrueForAll(sighting => sighting.IsCrossing);
            Integrate(table, lookouts.Length == 0 ? null : new LaneWatch(lookouts, endsEarly));
            foreach (var (lookout, reader) in lookouts.Zip(solver.sightings))
            {
                double[][] read = reader.Apply([.. Arguments(lookout.Places(table, solver.cancellation)), allowance], rows);
                probes.Add(read[0]);
                for (int row = 0; row < rows; row++)
                    blurs[row] |= read[1][row] != 1;
            }

            return table;
        }

        private LaneLookout LookoutFor(Sighting sighting, double[][] table) =>
            sighting.IsCrossing
                ? new LaneCrossing(march, table, sighting.Gauge, doubts, magnifications)
                : new LaneSummit(march, table, sighting.Gauge, doubts, sighting.IsPlaceOfPeak);

        private void Integrate(double[][] table, LaneWatch? watch)
        {
            march.Run(table, watch, solver.cancellation);
            attempts = table[march.Step.Attempts.Index];
            double[] signals = table[march.Step.Signal.Index];
            for (int row = 0; row < rows; row++)
            {
                if (signals[row] == LaneStep.Arrived || doubts[row])
                    continue;
                doubts[row] = true;
                if (attempts[row] > march.Step.MostAttempts)
                    GivenUp.Add(row);
            }
        }

        private void Judge(double[][] values, double[] isSound, double[] isSharp)
        {
            foreach (double[] column in values)
            {
                for (int row = 0; row < rows; row++)
                    doubts[row] |= !double.IsFinite(column[row]);
            }

            for (int row = 0; row < rows; row++)
            {
                if (care.Share > 0 && !doubts[row] && (blurs[row] || isSharp[row] != 1))
                    Blurred.Add(row);
                doubts[row] |= isSound[row] != 1;
            }
        }
    }
}
