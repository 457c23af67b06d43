using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>A solved mesh problem.</summary>
/// <param name="Mesh">The finest mesh.</param>
/// <param name="Sums">The sums, extrapolated, and then their slopes if those were asked for.</param>
/// <param name="Error">The estimate of their relative error.</param>
internal sealed record MeshSolution(Mesh Mesh, double[] Sums, double Error);

/// <summary>Solves a mesh problem: fits a coarse mesh to the solution, then halves its steps and extrapolates.</summary>
internal sealed class MeshSolver(MeshKernel.Bound problem)
{
    private const int MostAdaptations = 16;

    // A temperature moves by at most this share at a time, since it sits in exponentials.
    private const double LongestWarming = 0.04;

    private readonly MeshKernel kernel = problem.Kernel;
    private BandLu? factors;
    private int factoredSize;

    public double Tolerance { get; init; } = 1e-8;

    public int LeastNodes { get; init; }

    public int MostNodes { get; init; } = 4000;

    public bool WithGradient { get; init; }

    /// <summary>Whether a solution that is lost as the steps are halved may drift to another, which is slow.</summary>
    public bool DriftsOnFineMeshes { get; init; } = true;

    public CancellationToken Cancellation { get; init; }

    /// <summary>The solution near a guess; null if there is none.</summary>
    /// <param name="guess">The guess.</param>
    /// <param name="mayDrift">Whether to let a guess that is not near any solution drift to a stable one.</param>
    public MeshSolution? Solve(Mesh guess, bool mayDrift)
    {
        if (Settle(guess, mayDrift) is not { } mesh)
            return null;
        return mesh.X.Length == 1
            ? new MeshSolution(mesh, Outputs(mesh).Sums, 0)
            : Refine(Fit(mesh, mayDrift), mayDrift && DriftsOnFineMeshes);
    }

    /// <summary>Moves the nodes of a solution to where it needs them, and solves it there.</summary>
    public Mesh Fit(Mesh mesh, bool mayDrift)
    {
        // An unstable solution exists only on a mesh that is fine enough, so one that is given is never made coarser.
        int least = mayDrift ? 0 : mesh.X.Length;
        for (int round = 0; round < MostAdaptations && mesh.X.Length > 1; round++)
        {
            Mesh coarse = problem.Adapt(mesh);
            double[] nodes = coarse.Divided(Math.Max(1, least / coarse.X.Length)).X;
            bool wasResolved = IsAsFine(mesh.X, coarse.X);
            if (Settle(mesh.On(nodes), mayDrift) is not { } moved)
                break;

            mesh = moved;
            if (wasResolved)
                break;
        }

        return mesh;
    }

    private Mesh? Settle(Mesh start, bool mayDrift) => Newton(start) ?? (mayDrift ? Drift(start) : null);

    /// <summary>Whether each node of a new mesh lies in an old step that is not much longer than its own.</summary>
    private static bool IsAsFine(double[] old, double[] wanted)
    {
        for (int node = 1, k = 1; node < wanted.Length; node++)
        {
            while (old[k] < wanted[node])
                k++;
            if (old[k] - old[k - 1] > 2 * (wanted[node] - wanted[node - 1]))
                return false;
        }

        return true;
    }

    private MeshSolution? Refine(Mesh mesh, bool mayDrift)
    {
        var romberg = new Romberg(kernel.Problem.Sums.Count);
        for (int level = 0; ; level++)
        {
            var (sums, sizes) = Outputs(mesh);
            romberg.Add(sums, sizes);
            if ((level >= 2 && romberg.Error <= Tolerance && mesh.X.Length >= LeastNodes) || 2 * mesh.X.Length > MostNodes)
                return new MeshSolution(mesh, romberg.Best, romberg.Error);
            if (Settle(mesh.Divided(2), mayDrift) is not { } finer)
                return null;
            mesh = finer;
        }
    }

    private (double[] Sums, double[] Sizes) Outputs(Mesh mesh)
    {
        var (sums, sizes) = problem.Sums(mesh);
        return (WithGradient ? [.. sums, .. problem.Gradient(mesh, factors!)] : sums, sizes);
    }

    // The edge of a dead core moves by one node at a time, which takes a few iterations for each.
    private Mesh? Newton(Mesh start)
    {
        Mesh mesh = start with { Values = [.. start.Values] };
        for (int iteration = 0, damped = 0; iteration < (kernel.Problem.HasKinks ? 400 : 40) && damped < 12; iteration++)
        {
            if (Correction(mesh, 0) is not { } step)
                return null;

            double warming = Warming(mesh, step);
            damped += warming > 1 ? 1 : 0;
            if (Move(mesh, step, Math.Min(1, 1 / warming)) < 1e-6)
                return mesh;
        }

        return null;
    }

    /// <summary>Follows a made-up transient with steps that grow, until Newton's method can take over.</summary>
    public Mesh? Drift(Mesh start)
    {
        Mesh mesh = start with { Values = [.. start.Values] };
        double rate = 100;
        for (int iteration = 0; iteration < 1500 && rate < 1e20; iteration++)
        {
            if (Correction(mesh, rate) is not { } step || Warming(mesh, step) > 1)
            {
                rate *= 4;
                continue;
            }

            double change = Move(mesh, step, 1);
            if (change < 1e-3 && rate < 0.1 && Newton(mesh) is { } solved)
                return solved;
            rate = Math.Max(rate / 1.6, 1e-6);
        }

        return null;
    }

    /// <summary>Solves (rate × inertia − Jacobian) step = gains.</summary>
    private double[]? Correction(Mesh mesh, double rate)
    {
        Cancellation.ThrowIfCancellationRequested();
        (int m, int size) = (kernel.Fields, mesh.Values.Length);
        if (factors is null || factoredSize != size)
            (factors, factoredSize) = (new BandLu(size, kernel.Band), size);
        factors.Clear();

        var step = new double[size];
        Partial[] entries = kernel.Entries;
        for (int node = 0, first = 0; first < size; node++, first += m)
        {
            double[] outputs = problem.At(mesh, node);
            for (int k = 0; k < m; k++)
                (step[first + k], factors[first + k, first + k]) = (outputs[k], rate * outputs[m + k]);
            for (int e = 0; e < entries.Length; e++)
            {
                int column = first - m + entries[e].Column;
                if (column >= 0 && column < size && double.IsFinite(outputs[2 * m + e]))
                    factors[first + entries[e].Row, column] -= outputs[2 * m + e];
            }
        }

        if (!factors.Factor())
            return null;
        factors.Solve(step);
        return Array.TrueForAll(step, double.IsFinite) ? step : null;
    }

    /// <summary>The greatest change of a temperature in a step, as a multiple of what is allowed.</summary>
    private double Warming(Mesh mesh, double[] step)
    {
        double most = 0;
        for (int k = 0; k < kernel.Fields; k++)
        {
            for (int at = k; kernel.Kinds[k] == FieldKind.Temperature && at < step.Length; at += kernel.Fields)
                most = Math.Max(most, Math.Abs(step[at] / mesh.Values[at]) / LongestWarming);
        }

        return most;
    }

    /// <summary>Takes a share of a step, and returns the greatest relative change that all of it asks for.</summary>
    private double Move(Mesh mesh, double[] step, double share)
    {
        double most = 0;
        double greatest = 1e-300;
        double refused = 0;
        for (int k = 0; k < kernel.Fields; k++)
        {
            (double low, double high) = mesh.Range(k);
            double floor = problem.Resolutions[k] > 0 ? problem.Resolutions[k] : 1e-4 * Math.Max(-low, high) + 1e-300;
            bool isAmount = kernel.Kinds[k] == FieldKind.Amount;
            greatest = isAmount ? Math.Max(greatest, Math.Max(high, floor)) : greatest;
            for (int at = k; at < step.Length; at += kernel.Fields)
            {
                double old = mesh.Values[at];
                double wanted = old + share * step[at];
                mesh.Values[at] = isAmount ? Math.Max(0, wanted) : wanted;
                refused = Math.Max(refused, mesh.Values[at] - wanted);
                most = Math.Max(most, Math.Abs(mesh.Values[at] - old) / share / (Math.Abs(old) + floor));
            }
        }

        // An amount that is held at zero against its balance stands still, but is no solution.
        return refused > 1e-3 * greatest ? Math.Max(most, 1) : most;
    }
}
