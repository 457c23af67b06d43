using Retort.Compilation;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>
/// Orders steady states by rising outlet temperature, then by rising conversion of reaction 1's first reactant.
/// </summary>
internal sealed class StateOrder : IComparer<double[]>
{
    private readonly Kernel keys;

    public StateOrder(Model model)
    {
        var outlet = model.Sites.Whole.End.Mixture;
        string? reactant = model.Case.Reactions.Count > 0 ? model.Case.Reactions[0].Equation.Left[0].Species.Text : null;
        Expr left = reactant is null ? 0 : outlet.Amounts[Array.IndexOf(model.System.Names, reactant)];
        keys = new Kernel(outlet.T, -left, model.Target?.Size.Symbol ?? Expr.Zero);
    }

    public IEnumerable<PlantState> Sort(List<PlantState> states) =>
        states.Count < 2 ? states : states.OrderBy(state => state.Frame, this);

    public int Compare(double[]? x, double[]? y) =>
        keys.Evaluate(x!)
            .Zip(keys.Evaluate(y!), (a, b) => Math.Abs(a - b) > 1e-9 * Math.Abs(a) ? a.CompareTo(b) : 0)
            .FirstOrDefault(order => order != 0);
}
