using System.Runtime.CompilerServices;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>The cells of one lane.</summary>
internal readonly ref struct LaneImage(ReadOnlySpan<double> cells, int lanes, int lane)
{
    private readonly ReadOnlySpan<double> cells = cells;

    public double this[int cell] => cells[cell * lanes + lane];
}

/// <summary>Watches every step that a case of a <see cref="LaneMarch"/> tries. One that fails changes nothing.</summary>
internal interface ILaneWatcher
{
    /// <summary>Whether the case need go no further.</summary>
    bool IsDone(int row, LaneImage before, LaneImage after);
}

/// <summary>Integrates many cases of one system, each with its own steps. A lane that finishes takes the next case.</summary>
/// <remarks>
/// The cases are the rows of a table with a column for each cell of the <see cref="Step"/>. It serves any thread.
/// </remarks>
internal sealed class LaneMarch
{
    private readonly Pool<LaneMachine> machines;
    private readonly LaneKernel start;

    /// <param name="ode">The system.</param>
    /// <param name="end">Where a case stops, in terms of the inputs.</param>
    /// <param name="isStiff">Which method to take.</param>
    /// <param name="width">The numbers in one vector.</param>
    public LaneMarch(LaneOde ode, Expr end, bool isStiff, int width)
    {
        Step = new LaneStep(ode, isStiff, width);
        machines = new(() => new LaneMachine(Step.Program));

        OdeSystem system = ode.System;
        Expr[] slopes = [.. system.States.Select(state => state.Derivative)];
        Expr fastest = Expr.Sum(system.States.Where(state => !state.IsTally), state => Expr.Abs(state.Derivative) / state.Scale);
        Expr[] cells = [.. system.Variables, .. ode.Gauges, .. isStiff ? [] : slopes, 0.01 * Expr.Min(end, 1 / fastest), end];
        start = new LaneKernel(ode.Inputs, system.AtStart(cells), ode.Frame, width);
    }

    public LaneStep Step { get; }

    /// <summary>The table of cases at their start.</summary>
    public double[][] Start(double[][] inputs, int rows, double tolerance, double share) =>
        [
            .. inputs,
            .. start.Apply(inputs, rows),
            Columns.Filled(tolerance, rows),
            Columns.Filled(share, rows),
            new double[rows],
            new double[rows],
        ];

    /// <summary>Takes every case to its stop or into trouble, as its signal then tells. One in trouble is left there.</summary>
    public void Run(double[][] table, ILaneWatcher? watcher, CancellationToken cancellation)
    {
        LaneMachine machine = machines.Take();
        new Crew(Step, machine, table, watcher).Run(cancellation);
        machines.Return(machine);
    }

    /// <summary>The lanes at work on one table. The busy ones are kept together, so that idle vectors can be left out.</summary>
    private sealed class Crew(LaneStep step, LaneMachine machine, double[][] table, ILaneWatcher? watcher)
    {
        private readonly int[] rows = new int[machine.Lanes];
        private readonly double[] before = new double[watcher is null ? 0 : machine.Cells.Length];
        private readonly int signal = step.Signal.Index;
        private readonly int position = step.Position.Index;
        private int busy;
        private int waiting;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run(CancellationToken cancellation)
        {
            while (busy < machine.Lanes && Load(busy))
                busy++;
            while (busy > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                machine.Cells[..before.Length].CopyTo(before);
                machine.Run(busy);
                if (watcher is not null)
                    Watch(watcher);
                Span<double> signals = machine.Cell(signal);
                for (int lane = busy - 1; lane >= 0; lane--)
                {
                    if (signals[lane] != 0)
                        Relieve(lane);
                }
            }
        }

        private void Watch(ILaneWatcher lookout)
        {
            for (int lane = 0; lane < busy; lane++)
            {
                var from = new LaneImage(before, machine.Lanes, lane);
                var to = new LaneImage(machine.Cells, machine.Lanes, lane);
                if (lookout.IsDone(rows[lane], from, to) && to[signal] == 0)
                    machine.Cell(signal)[lane] = LaneStep.Arrived;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Relieve(int lane)
        {
            Span<double> cells = machine.Cells;
            (int lanes, int row) = (machine.Lanes, rows[lane]);
            for (int cell = position; cell < table.Length; cell++)
                table[cell][row] = cells[cell * lanes + lane];
            if (Load(lane))
                return;

            rows[lane] = rows[--busy];
            for (int cell = 0; cell < table.Length; cell++)
                cells[cell * lanes + lane] = cells[cell * lanes + busy];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private bool Load(int lane)
        {
            while (waiting < table[signal].Length && !IsUnderWay(waiting))
                waiting++;
            if (waiting == table[signal].Length)
                return false;

            Span<double> cells = machine.Cells;
            (int lanes, int row) = (machine.Lanes, rows[lane] = waiting++);
            for (int cell = 0; cell < table.Length; cell++)
                cells[cell * lanes + lane] = table[cell][row];
            return true;
        }

        private bool IsUnderWay(int row)
        {
            ref double news = ref table[signal][row];
            double remaining = table[step.Stop.Index][row] - table[position][row];
            if (news is 0 or LaneStep.Arrived)
            {
                news =
                    remaining > 0 ? 0
                    : remaining == 0 ? LaneStep.Arrived
                    : double.NaN;
            }

            return news == 0;
        }
    }
}
