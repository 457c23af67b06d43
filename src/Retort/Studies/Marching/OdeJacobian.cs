using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>The Jacobian of a system as code, in the form that suits it: full, banded or sparse.</summary>
internal sealed class OdeJacobian
{
    private const int FewestStatesIfSparse = 24;
    private const int FewestStatesIfBanded = 40;

    private readonly IReadOnlyList<State> states;

    public OdeJacobian(OdeSystem system)
    {
        states = system.States;
        var whole = new BorderedJacobian(
            [.. states.Select(state => state.Derivative)],
            [.. states.Select(state => state.Symbol)]
        );
        bool hasHubs = whole.Size > states.Count;
        Band = hasHubs ? null : NarrowBand(whole.Entries);
        if (hasHubs || (Band is null && states.Count >= FewestStatesIfSparse))
        {
            var order = new Elimination(whole.Pattern());
            Sparsity = new Sparsity(order, [.. whole.Entries.Select(entry => order.IndexOf(entry.Row, entry.Column))]);
        }

        List<Partial> entries = Band is null ? whole.Entries : whole.Entries.FindAll(IsCoupling);
        Kernel = new Kernel(system.Variables, entries.ConvertAll(entry => entry.Value));
        Places = new int[entries.Count];
        for (int k = 0; k < Places.Length; k++)
        {
            var (row, column, _) = entries[k];
            Places[k] = Sparsity is not null ? k : Band?.IndexOf(row, column) ?? row * states.Count + column;
        }
    }

    public Band? Band { get; }

    public Sparsity? Sparsity { get; }

    public Kernel Kernel { get; }

    /// <summary>Where each of the kernel's outputs goes in what <see cref="IOdeFunction.Jacobian"/> writes.</summary>
    public int[] Places { get; }

    /// <summary>
    /// A long train of tanks has a narrow band. The tallies lie outside it, and the iteration can do without them.
    /// </summary>
    private Band? NarrowBand(List<Partial> entries)
    {
        if (states.Count < FewestStatesIfBanded)
            return null;

        List<int> offsets = [0, .. entries.Where(IsCoupling).Select(entry => entry.Column - entry.Row)];
        var band = new Band(-offsets.Min(), offsets.Max());
        return 4 * band.Width < states.Count ? band : null;
    }

    private bool IsCoupling(Partial entry) =>
        !states[entry.Row].IsTally && !states[entry.Column].IsTally && states[entry.Row].Group == states[entry.Column].Group;
}
