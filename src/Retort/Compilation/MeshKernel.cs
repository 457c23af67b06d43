using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>A <see cref="MeshProblem"/> as code.</summary>
internal sealed class MeshKernel
{
    private readonly Kernel balances;
    private readonly Kernel sums;
    private readonly Kernel hints;
    private readonly Lazy<Kernel> profile;
    private readonly Lazy<JacobianKernel> sensitivities;

    public MeshKernel(MeshProblem problem)
    {
        Problem = problem;
        Fields = problem.Balances.Count;
        Kinds = [.. problem.Balances.Select(balance => balance.Field.Kind)];
        Shaping = [.. Enumerable.Range(0, Fields).Where(k => Kinds[k] != FieldKind.Other)];
        Expr[] gains = [.. problem.Balances.Select(balance => balance.Gain)];
        Entries = [.. Derivatives.Jacobian(gains, problem.Unknowns)];
        Band = new Band(
            Entries.Max(entry => entry.Row + Fields - entry.Column),
            Entries.Max(entry => entry.Column - Fields - entry.Row)
        );

        Symbol[] arguments = problem.Arguments;
        balances = new Kernel(
            arguments,
            [.. gains, .. problem.Balances.Select(balance => balance.Inertia), .. Entries.Select(entry => entry.Value)]
        );
        sums = new Kernel(arguments, problem.Sums);
        hints = new Kernel([
            .. problem.Balances.Select(b => b.Field.Guess),
            .. problem.Balances.Select(b => b.Field.Resolution),
            problem.Steepness ?? 0,
        ]);
        profile = new(() => new Kernel(arguments, problem.Profile));
        sensitivities = new(() =>
            new JacobianKernel([.. gains, .. problem.Sums], [.. problem.Unknowns, .. problem.Parameters], arguments)
        );
    }

    public MeshProblem Problem { get; }

    public int Fields { get; }

    public FieldKind[] Kinds { get; }

    /// <summary>The fields that say where the nodes go.</summary>
    public int[] Shaping { get; }

    /// <summary>The slopes of a node's gains. Their columns count from the left neighbour's first field.</summary>
    public Partial[] Entries { get; }

    public Band Band { get; }

    /// <summary>The problem with the values of one frame, for one thread.</summary>
    internal sealed class Bound(MeshKernel kernel, double[] frame)
    {
        private readonly Kernel.Bound balances = kernel.balances.Bind(frame);
        private readonly double[] hints = kernel.hints.Evaluate(frame);
        private readonly double[] outputs = new double[2 * kernel.Fields + kernel.Entries.Length];

        public MeshKernel Kernel => kernel;

        public double[] Guess => hints[..kernel.Fields];

        public ReadOnlySpan<double> Resolutions => hints.AsSpan(kernel.Fields, kernel.Fields);

        /// <summary>The first mesh, with the guess at every node.</summary>
        public Mesh Start(double steeper = 1) =>
            kernel.Problem.Steepness is null
                ? new Mesh([1], Guess)
                : Mesh.Graded(0.5 / (steeper * (hints[^1] > 1 ? hints[^1] : 1)), Guess);

        /// <summary>A coarse mesh that suits a solution.</summary>
        public Mesh Adapt(Mesh mesh) =>
            mesh.Adapted(kernel.Shaping, k => kernel.Kinds[k] == FieldKind.Amount && Resolutions[k] > 0);

        /// <summary>To be called when the frame has changed.</summary>
        public void Reload() => balances.Load(frame);

        /// <summary>
        /// The gains at a node, then the inertias, then the <see cref="Entries"/>. The next call overwrites them.
        /// </summary>
        public double[] At(Mesh mesh, int node)
        {
            Load(balances, mesh, node).Evaluate(outputs);
            return outputs;
        }

        /// <summary>The sums, and the sums of their terms' magnitudes.</summary>
        public (double[] Sums, double[] Sizes) Sums(Mesh mesh)
        {
            int count = kernel.Problem.Sums.Count;
            (double[] terms, double[] totals, double[] sizes) = (new double[count], new double[count], new double[count]);
            Kernel.Bound bound = kernel.sums.Bind(frame);
            for (int node = 0; node < mesh.X.Length; node++)
            {
                Load(bound, mesh, node).Evaluate(terms);
                for (int i = 0; i < count; i++)
                    (totals[i], sizes[i]) = (totals[i] + terms[i], sizes[i] + Math.Abs(terms[i]));
            }

            return (totals, sizes);
        }

        public List<double[]> Profile(Mesh mesh)
        {
            Kernel.Bound bound = kernel.profile.Value.Bind(frame);
            List<double[]> rows = [.. mesh.X.Select(_ => new double[kernel.Problem.Profile.Count])];
            for (int node = 0; node < rows.Count; node++)
                Load(bound, mesh, node).Evaluate(rows[node]);
            return rows;
        }

        /// <summary>The slopes of the sums in each parameter in turn, at a solution whose −Jacobian is factored.</summary>
        public double[] Gradient(Mesh mesh, ILu factors)
        {
            (int m, int sums, int parameters) = (kernel.Fields, kernel.Problem.Sums.Count, kernel.Problem.Parameters.Count);
            double[][] Rows(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[mesh.Values.Length])];
            (double[][] responses, double[][] weights) = (Rows(parameters), Rows(sums));
            var gradient = new double[parameters * sums];

            JacobianKernel slopes = kernel.sensitivities.Value;
            Kernel.Bound bound = slopes.Kernel.Bind(frame);
            var values = new double[slopes.Entries.Count];
            for (int node = 0; node < mesh.X.Length; node++)
            {
                Load(bound, mesh, node).Evaluate(values);
                for (int e = 0; e < values.Length; e++)
                {
                    var (row, column, _) = slopes.Entries[e];
                    if (column >= 3 * m && row < m)
                        responses[column - 3 * m][node * m + row] = values[e];
                    else if (column >= 3 * m)
                        gradient[(column - 3 * m) * sums + row - m] += values[e];
                    else if (row >= m && values[e] != 0)
                        weights[row - m][(node - 1) * m + column] += values[e];
                }
            }

            for (int p = 0; p < parameters; p++)
            {
                factors.Solve(responses[p]);
                for (int i = 0; i < sums; i++)
                    gradient[p * sums + i] += DenseLu.Dot(weights[i], responses[p]);
            }

            return gradient;
        }

        // A node at an end stands in for the neighbour that it lacks.
        private Kernel.Bound Load(Kernel.Bound bound, Mesh mesh, int node)
        {
            int m = kernel.Fields;
            (int left, int right) = (Math.Max(node - 1, 0), Math.Min(node + 1, mesh.X.Length - 1));
            Span<double> arguments = bound.Arguments;
            arguments[0] = mesh.X[node];
            arguments[1] = mesh.X[node] - mesh.X[left];
            arguments[2] = mesh.X[right] - mesh.X[node];
            for (int k = 0; k < m; k++)
            {
                arguments[3 + k] = mesh.Values[left * m + k];
                arguments[3 + m + k] = mesh.Values[node * m + k];
                arguments[3 + 2 * m + k] = mesh.Values[right * m + k];
            }

            return bound;
        }
    }
}
