using Retort.Cases;
using Retort.Chemistry;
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
        : this(
            model.System,
            model.Sites.Whole.End.Mixture,
            model.Case.IsPellet
                ? Expr.Abs(model.Sites.Whole.End[VariableKind.ReactionRate])
                : model.Target?.Size.Symbol ?? Expr.Zero,
            model.Sheet.Settle
        )
    { }

    public StateOrder(ReactingSystem system, Place outlet, Expr size, Func<Expr, Expr> settle)
    {
        string? reactant = system.Reactions.Count > 0 ? system.Reactions[0].Definition.Equation.Left[0].Species.Text : null;
        Expr left = reactant is null ? 0 : outlet.Amounts[Array.IndexOf(system.Names, reactant)];
        keys = new Kernel(settle(outlet.T), -settle(left), size);
    }

    public IEnumerable<PlantState> Sort(List<PlantState> states) =>
        states.Count < 2 ? states : states.OrderBy(state => state.Frame, this);

    public int Compare(double[]? x, double[]? y) =>
        keys.Evaluate(x!)
            .Zip(keys.Evaluate(y!), (a, b) => Math.Abs(a - b) > 1e-9 * Math.Abs(a) ? a.CompareTo(b) : 0)
            .FirstOrDefault(order => order != 0);
}
