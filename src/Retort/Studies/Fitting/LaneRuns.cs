using Retort.Compilation;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>One run of a fit, ready for lanes.</summary>
/// <param name="Frame">Its inputs.</param>
/// <param name="Places">How far along it its rows are; null if they are all at its end.</param>
/// <param name="Rising">The rows, from the nearest to the furthest.</param>
internal sealed record LaneRun(double[] Frame, double[]? Places, int[] Rising);

/// <summary>
/// Predicts the runs of a fit in SIMD lanes: one for each run and parameter, with the derivative by that alone.
/// </summary>
/// <remarks>So even a single run fills a vector, and the system has twice the states however many parameters there are.</remarks>
internal sealed class LaneRuns
{
    private const int MostStates = 60;

    private readonly Input[] parameters;
    private readonly Symbol[] given;
    private readonly int responses;
    private readonly int arguments;
    private readonly Lazy<LaneMarch> explicitly;
    private readonly Lazy<LaneMarch> stiffly;
    private readonly LaneKernel reader;

    private LaneRuns(Model model, MarchingUnit unit, Input[] parameters, List<State> states)
    {
        ReactorFit fit = model.Fit!;
        (this.parameters, responses) = (parameters, fit.Responses.Length);
        Symbol[] own =
        [
            .. parameters.Concat<Symbol>(fit.Columns).Concat(fit.Settings.Select(setting => setting.Input)).Distinct(),
        ];
        given = [.. own, .. model.SettingsThatFollow(own)];
        Symbol[] seeds = Array.ConvertAll(parameters, _ => new Symbol("seed", Dimension.None, 0));
        Dictionary<Expr, Expr> changes = parameters.Cast<Expr>().Zip<Expr, Expr>(seeds).ToDictionary();
        states.ForEach(state => changes[state.Symbol] = new Unknown("change", Dimension.None, 0));
        Expr Change(Expr expr) => expr.RateOfChange(leaf => changes.GetValueOrDefault(leaf, Expr.Zero));
        State Tangent(State state) =>
            new((Unknown)changes[state.Symbol], Change(state.Initial), Change(state.Derivative), state.Scale, 0.1 * state.Scale)
            {
                Purpose = state.Purpose,
                IsTally = true,
            };

        var system = new OdeSystem(unit.System.Independent, [.. states, .. states.Select(Tangent)], unit.System.Limits);
        var ode = new LaneOde([.. given, .. seeds], system, [], model.Inputs.Symbols.NewFrame());
        Expr end = fit.Along is null ? unit.End : March.Horizon;
        arguments = ode.Arguments.Length;
        explicitly = new(() => new LaneMarch(ode, end, isStiff: false, LaneProgram.NativeWidth));
        stiffly = new(() => new LaneMarch(ode, end, isStiff: true, LaneProgram.NativeWidth));
        reader = new LaneKernel(
            ode.Arguments,
            [.. fit.Responses, .. fit.Responses.Select(Change)],
            ode.Frame,
            LaneProgram.NativeWidth
        );
    }

    /// <summary>Null unless the plant is one smooth integration, of a length that no parameter changes.</summary>
    public static LaneRuns? For(Model model, Input[] parameters)
    {
        if (LaneQuestion.LoneUnit(model) is not { } unit || !model.System.Traces.All(trace => trace.IsZero))
            return null;
        List<Expr> read = ExprGraph.InOrder(model.Fit!.Responses.Concat(unit.System.States.Select(state => state.Derivative)));
        HashSet<Expr> used = [.. read];
        List<State> states = [.. unit.System.States.Where(state => !state.IsTally || used.Contains(state.Symbol))];
        bool isPlain =
            states.Count <= MostStates
            && LaneFormula.CanHold(read.Concat(states.Select(state => state.Initial)).Append(unit.End))
            && !unit.End.Leaves<Input>().Intersect(parameters).Any()
            && (model.Target is null || !used.Contains(model.Target.Size.Symbol));
        return isPlain ? new LaneRuns(model, unit, parameters, states) : null;
    }

    /// <summary>
    /// For each run its rows, as a <see cref="Prediction"/> has them; null for a run that is for the scalar solver.
    /// </summary>
    public double[][]?[] Predict(LaneRun[] runs, bool withSlopes, Effort effort)
    {
        double[][]?[] rows = Predict(explicitly.Value, runs, withSlopes, effort, out List<int> givenUp);
        if (givenUp.Count == 0)
            return rows;
        double[][]?[] again = Predict(stiffly.Value, [.. givenUp.Select(run => runs[run])], withSlopes, effort, out _);
        for (int i = 0; i < again.Length; i++)
            rows[givenUp[i]] = again[i];
        return rows;
    }

    private static double Seed(double value) => value == 0 ? 1 : Math.Abs(value);

    private double[][]?[] Predict(LaneMarch march, LaneRun[] runs, bool withSlopes, Effort effort, out List<int> givenUp)
    {
        int each = withSlopes ? parameters.Length : 1;
        double[][] table = march.Start(Inputs(runs, each), runs.Length * each, effort.Tolerance, effort.IsRough ? 1e-4 : 0);
        double[][] read = Follow(march, table, runs, each, effort.Cancellation);
        var rows = new double[][]?[runs.Length];
        givenUp = [];
        for (int run = 0, first = 0; run < runs.Length; first += runs[run++].Rising.Length * each)
        {
            if (!table[march.Step.Signal.Index].AsSpan(run * each, each).ContainsAnyExcept(LaneStep.Arrived))
            {
                rows[run] = Rows(runs[run], read, first, withSlopes);
            }
            else if (
                Array.FindIndex(table[march.Step.Attempts.Index], run * each, each, tried => tried > march.Step.MostAttempts) >= 0
            )
            {
                givenUp.Add(run);
            }
        }

        return rows;
    }

    private double[][] Inputs(LaneRun[] runs, int each)
    {
        double[][] inputs = Columns.Unwritten(given.Length + parameters.Length, runs.Length * each);
        for (int lane = 0; lane < runs.Length * each; lane++)
        {
            double[] frame = runs[lane / each].Frame;
            for (int k = 0; k < given.Length; k++)
                inputs[k][lane] = frame[given[k].Slot];
            for (int k = 0; k < parameters.Length; k++)
                inputs[given.Length + k][lane] = k == lane % each ? Seed(frame[parameters[k].Slot]) : 0;
        }

        return inputs;
    }

    /// <summary>Marches from row to row. What is read is ordered by run, then by rising place, then by parameter.</summary>
    private double[][] Follow(LaneMarch march, double[][] table, LaneRun[] runs, int each, CancellationToken cancellation)
    {
        (double[] stops, double[] attempts) = (table[march.Step.Stop.Index], table[march.Step.Attempts.Index]);
        int readings = runs.Sum(run => run.Rising.Length) * each;
        double[][] reached = Columns.Unwritten(arguments, readings);
        for (int stop = 0, most = runs.Max(run => run.Rising.Length); stop < most; stop++)
        {
            for (int lane = 0; lane < stops.Length; lane++)
            {
                // Steps that only the rows have asked for are no sign of stiffness.
                if (runs[lane / each] is { Places: { } places } run && stop < places.Length)
                {
                    (stops[lane], attempts[lane]) = (
                        places[run.Rising[stop]],
                        attempts[lane] - (table[^1][lane] == LaneStep.Arrived ? 2 : 0)
                    );
                }
            }

            march.Run(table, null, cancellation);
            for (int run = 0, first = 0; run < runs.Length; first += runs[run++].Rising.Length * each)
            {
                for (int k = 0; k < arguments && stop < runs[run].Rising.Length; k++)
                    table[k].AsSpan(run * each, each).CopyTo(reached[k].AsSpan(first + stop * each));
            }
        }

        return reader.Apply(reached, readings);
    }

    private double[][]? Rows(LaneRun run, double[][] read, int first, bool withSlopes)
    {
        int each = withSlopes ? parameters.Length : 1;
        var rows = new double[run.Rising.Length][];
        for (int stop = 0; stop < rows.Length; stop++, first += each)
        {
            double[] row = rows[run.Rising[stop]] = new double[responses * (withSlopes ? 1 + each : 1)];
            for (int r = 0; r < responses; r++)
            {
                row[r] = read[r][first];
                for (int k = 0; k < each && withSlopes; k++)
                    row[(k + 1) * responses + r] = read[responses + r][first + k] / Seed(run.Frame[parameters[k].Slot]);
            }

            if (!Array.TrueForAll(row, double.IsFinite))
                return null;
        }

        return rows;
    }
}
