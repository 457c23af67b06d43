using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>The balances of a tube's cells as one system in time: composition, temperature and activity in each.</summary>
/// <remarks>
/// What crosses a face is third order where the profile is smooth and makes no new extreme at a front: the limiter of
/// Koren (1993), Notes on Numerical Fluid Mechanics 45, 117–138. Both ends are closed (Danckwerts). What holds nothing
/// back is summed along the tube at each moment, by the midpoint rule.
/// </remarks>
internal sealed class CellBalances : IOdeFunction
{
    private const int Stencil = 2;

    private readonly TubeRun run;
    private readonly double width;

    // The states that each cell keeps, of which the first so many are carried by the flow.
    private readonly int[] kept;
    private readonly int carried;
    private readonly int[] instant;
    private readonly int temperature;
    private readonly int opposed;
    private readonly int decay;

    // For each cell: all states, their steady slopes, and the outputs of the tube's transport kernel.
    private readonly double[][] centres;
    private readonly double[][] slopes;
    private readonly double[][] transport;

    // For each face: the flow, and the value of one carried state.
    private readonly double[] flows;
    private readonly double[] faces;
    private double[] entering = [];
    private double[] leaving = [];
    private double pieceEnd;

    public CellBalances(TubeRun run, int count)
    {
        this.run = run;
        TubeEquations tube = run.Tube;
        Count = count;
        width = run.Size / count;
        temperature = tube.IndexOf(tube.Model.Temperature);
        opposed = tube.IndexOf(tube.Model.OpposedCoolant);
        decay = tube.IndexOf(tube.Model.Decay);

        int[] all = [.. Enumerable.Range(0, tube.States.Count)];
        int[] moving = Array.FindAll(all, i => tube.States[i].IsAmount || i == temperature);
        kept = decay < 0 ? moving : [.. moving, tube.IndexOf(tube.Model.Activity)];
        carried = moving.Length;
        instant = [.. all.Except(kept).Except([opposed])];
        Band = new Band((Stencil + 1) * kept.Length - 1, (Stencil + 1) * kept.Length - 1);

        double[][] Rows(int length) => [.. Enumerable.Range(0, count).Select(_ => new double[length])];
        (centres, slopes, transport) = (Rows(all.Length), Rows(all.Length), Rows(5));
        (flows, faces) = (new double[count + 1], new double[count + 1]);
    }

    public int Count { get; }

    public Band? Band { get; }

    /// <summary>
    /// Says where the piece between jumps of the surroundings ends, so that a jump there is seen from this side.
    /// </summary>
    public void Confine(double end) => pieceEnd = end;

    public double[] Initial() =>
        [.. Enumerable.Range(0, Count).Select(cell => run.StartAt(X(cell))).SelectMany(states => kept.Select(i => states[i]))];

    public double[] Floors()
    {
        double[] floors = run.Tube.Ode.Floors(run.Scales, run.Resolutions, 1e-2, 1e-6);
        return [.. Enumerable.Range(0, Count).SelectMany(_ => kept.Select(i => floors[i]))];
    }

    /// <summary>The errors allowed in drawing the outputs with straight lines.</summary>
    public double[] AllowedErrors()
    {
        double share = Math.Max(run.Tolerance, 1e-6);

        // A gas that makes moles flows out even if nothing flows in.
        double leastFlow = run.Size * transport[0][0] / run.Horizon;
        double Size(State state, int i) =>
            i == decay
                ? double.PositiveInfinity
                : Math.Max(run.Scales[i], i == run.Flow ? leastFlow : 0) * (state.IsTally ? 100 : 0.3);
        return
        [
            .. run.Tube.States.Select((state, i) => share * Size(state, i)),
            .. run.Watch(run.Size, leaving).Select(value => 30 * share * Math.Abs(value) + 1e-100),
        ];
    }

    /// <summary>How often the contents of a cell are exchanged, at the greatest flow.</summary>
    public double FastestExchange(double[] y)
    {
        Sweep(0, y);
        double flow = Math.Max(flows.Max(), run.Scales[run.Flow]);
        return transport.Max(cell => (flow + 2 * cell[2] / width) / (cell[0] * width));
    }

    public void Derivatives(double t, ReadOnlySpan<double> y, Span<double> dydt)
    {
        Sweep(t, y);
        Rates(y, dydt);
    }

    // Differences of cells that lie too far apart to feel each other are taken together. The summed states are held.
    public void Jacobian(double t, ReadOnlySpan<double> y, Span<double> jacobian)
    {
        int stride = (2 * Stencil + 1) * kept.Length;
        (double[] here, double[] there) = (new double[y.Length], new double[y.Length]);
        Derivatives(t, y, here);
        for (int first = 0; first < stride; first++)
        {
            int state = kept[first % kept.Length];
            double[] moved = [.. y];
            for (int j = first; j < y.Length; j += stride)
            {
                moved[j] +=
                    1e-7 * Math.Abs(y[j])
                    + (run.Tube.States[state].MattersAsTrace ? run.Resolutions[state] : 1e-11 * run.Scales[state]);
            }

            for (int cell = 0; cell < Count; cell++)
                Evaluate(cell, moved);
            Rates(moved, there);

            for (int j = first; j < y.Length; j += stride)
            {
                int cell = j / kept.Length;
                for (
                    int i = Math.Max(0, cell - Stencil) * kept.Length;
                    i < Math.Min(Count, cell + Stencil + 1) * kept.Length;
                    i++
                )
                {
                    jacobian[Band!.IndexOf(i, j)] = (there[i] - here[i]) / (moved[j] - y[j]);
                }
            }
        }
    }

    /// <summary>The states at the outlet, followed by the watches.</summary>
    public double[] Outputs(double t, double[] y)
    {
        Sweep(t, y);
        for (int k = 0; k < kept.Length; k++)
            leaving[kept[k]] = AtOutlet(y, k);

        double[] greatest = run.Watch(run.Size, leaving);
        for (int cell = -1; cell < Count && greatest.Length > 0; cell++)
        {
            double[] values = cell < 0 ? run.Watch(0, AtInlet(y)) : run.Watch(X(cell), centres[cell]);
            for (int k = 0; k < values.Length; k++)
                greatest[k] = double.MaxNumber(greatest[k], values[k]);
        }

        return [.. leaving, .. greatest];
    }

    /// <summary>x and the states, at both ends and in each cell.</summary>
    public List<double[]> Profile(double t, double[] y)
    {
        double[] outlet = Outputs(t, y)[..leaving.Length];
        return
        [
            [0, .. AtInlet(y)],
            .. centres.Select(double[] (states, cell) => [X(cell), .. states]),
            [run.Size, .. outlet],
        ];
    }

    public void Check(double t, double[] y)
    {
        Sweep(t, y);
        for (int cell = 0; cell < Count; cell++)
            run.Check(t, X(cell), centres[cell]);
    }

    public TubeFailure Stalled(double t, double[] y)
    {
        Sweep(t, y);
        int worst = Math.Max(0, Array.FindIndex(slopes, slope => !Array.TrueForAll(slope, double.IsFinite)));
        return run.Stalled(t, X(worst), centres[worst]);
    }

    /// <summary>The value at the face between a cell and the next one downstream.</summary>
    private static double Koren(double behind, double here, double ahead)
    {
        (double back, double front) = (here - behind, ahead - here);
        return back * front <= 0
            ? here
            : here + Math.CopySign(Math.Min(Math.Min(Math.Abs(back), Math.Abs(front)), Math.Abs(back + 2 * front) / 6), back);
    }

    private double X(int cell) => (cell + 0.5) * width;

    /// <summary>Fills in the cells for a moment. A coolant that comes the other way needs the rest first.</summary>
    private void Sweep(double t, ReadOnlySpan<double> y)
    {
        run.Surround(t, after: t < pieceEnd);
        entering = run.Inlet.At(t, after: t < pieceEnd);
        if (opposed >= 0)
        {
            foreach (double[] centre in centres)
                entering.CopyTo(centre, 0);
            if (run.Tube.Model.Unit.System.States[run.Flow].Derivative is { IsZero: false })
                Sum(y, instant, 1);
            Sum(y, [opposed], -1);
        }

        leaving = Sum(y, instant, 1);
    }

    /// <summary>Sums some states from the inlet, or from the outlet, and returns their values at the other end.</summary>
    private double[] Sum(ReadOnlySpan<double> y, int[] states, int direction)
    {
        double[] face = [.. entering];
        int first = direction > 0 ? 0 : Count - 1;
        Predict(first, face, states, 0, first);
        Evaluate(first, y);
        flows[0] = face[run.Flow];
        for (int cell = first; cell >= 0 && cell < Count; cell += direction)
        {
            Predict(cell, face, states, direction * width / 2, cell == first ? first : cell - direction);
            Evaluate(cell, y);
            foreach (int i in states)
                face[i] += direction * width * slopes[cell][i];
            flows[cell + 1] = face[run.Flow];
        }

        return face;
    }

    // The sources are the same for any size of flow, so its own sign and prediction do not matter to them.
    private void Predict(int cell, double[] face, int[] states, double distance, int neighbour)
    {
        foreach (int i in states)
            centres[cell][i] = distance == 0 ? face[i] : face[i] + distance * slopes[neighbour][i];
        centres[cell][run.Flow] = Math.Max(Math.Abs(centres[cell][run.Flow]), Mixtures.Trickle);
    }

    private void Evaluate(int cell, ReadOnlySpan<double> y)
    {
        for (int k = 0; k < kept.Length; k++)
            centres[cell][kept[k]] = y[cell * kept.Length + k];
        run.Function.Derivatives(X(cell), centres[cell], slopes[cell]);
        run.Transport(X(cell), centres[cell], transport[cell]);
        run.Work += 0.003 * centres[cell].Length;
    }

    private void Rates(ReadOnlySpan<double> y, Span<double> dydt)
    {
        for (int k = 0; k < carried; k++)
            Carry(y, k, dydt);
        for (int cell = 0; cell < Count && decay >= 0; cell++)
            dydt[cell * kept.Length + carried] = -slopes[cell][decay];
    }

    private void Carry(ReadOnlySpan<double> y, int k, Span<double> dydt)
    {
        int m = kept.Length;
        int family = kept[k] == temperature ? 1 : 0;
        faces[0] = entering[kept[k]];
        faces[Count] = flows[Count] > 0 ? AtOutlet(y, k) : y[^(m - k)];
        for (int face = 1; face < Count; face++)
        {
            (double left, double right) = (y[(face - 1) * m + k], y[face * m + k]);
            faces[face] =
                flows[face] >= 0
                    ? Koren(face > 1 ? y[(face - 2) * m + k] : 2 * JustInside(y, k) - left, left, right)
                    : Koren(face + 1 < Count ? y[(face + 1) * m + k] : right, right, left);
        }

        double dispersedIn = 0;
        for (int cell = 0; cell < Count; cell++)
        {
            double here = y[cell * m + k];
            double[] own = transport[cell];
            double[] next = transport[Math.Min(cell + 1, Count - 1)];
            double conductance = (own[2] * own[3 + family] + next[2] * next[3 + family]) / (2 * width);
            double dispersedOut = cell + 1 < Count ? conductance * (here - y[(cell + 1) * m + k]) : 0;
            double swept = flows[cell] * (faces[cell] - here) - flows[cell + 1] * (faces[cell + 1] - here);
            double source = centres[cell][run.Flow] * slopes[cell][kept[k]];
            dydt[cell * m + k] = (source + (swept + (dispersedIn - dispersedOut) / own[3 + family]) / width) / own[family];
            dispersedIn = dispersedOut;
        }
    }

    /// <summary>
    /// Near 1 where the flow outruns dispersion over half a cell, and near 0 where dispersion evens the end out.
    /// </summary>
    private double FlowShare(int cell, int face) =>
        transport[cell][2] == 0 ? 1 : Math.Abs(flows[face]) / (Math.Abs(flows[face]) + 2 * transport[cell][2] / width);

    private double JustInside(ReadOnlySpan<double> y, int k) => y[k] + FlowShare(0, 0) * (entering[kept[k]] - y[k]);

    private double[] AtInlet(double[] y)
    {
        double[] states = [.. entering];
        for (int k = 0; k < kept.Length; k++)
            states[kept[k]] = k < carried ? JustInside(y, k) : y[k];
        if (opposed >= 0)
            states[opposed] = centres[0][opposed] - width / 2 * slopes[0][opposed];
        return states;
    }

    // Differences that shrink go on shrinking, so the foot of a front that is arriving does not dip below the old level.
    private double AtOutlet(ReadOnlySpan<double> y, int k)
    {
        int m = kept.Length;
        double last = y[^(m - k)];
        double step = last - y[^(2 * m - k)];
        double before = y[^(2 * m - k)] - y[^(3 * m - k)];
        double share = k < carried ? FlowShare(Count - 1, Count) : 1;
        return step * before <= 0 ? last : last + share * step / 2 * Math.Min(1, step / before);
    }
}
