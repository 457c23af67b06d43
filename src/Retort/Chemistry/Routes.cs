namespace Retort.Chemistry;

/// <summary>
/// Finds how many moles of a reactant go into one mole of a product, along each route from the one to the other.
/// </summary>
/// <remarks>
/// A route starts owing one mole of product. It pays each debt by running a reaction that makes what is owed,
/// and so comes to owe that reaction's reactants, until it owes only the reactant and what is not made from it.
/// </remarks>
internal sealed class Routes
{
    private const int MostBranches = 20_000;
    private const int LongestRoute = 200;

    private readonly double[][] steps;
    private readonly int reactant;
    private readonly HashSet<int> madeFromReactant = [];
    private readonly List<double> costs = [];
    private int branches;

    private Routes(IEnumerable<double[]> steps, int reactant)
    {
        this.steps = [.. steps];
        this.reactant = reactant;
        Queue<int> open = new([reactant]);
        while (open.TryDequeue(out int source))
        {
            foreach (var step in this.steps.Where(step => step[source] < 0))
            {
                foreach (
                    int i in Enumerable.Range(0, step.Length).Where(i => step[i] > 0 && i != reactant).Where(madeFromReactant.Add)
                )
                {
                    open.Enqueue(i);
                }
            }
        }
    }

    /// <summary>
    /// The distinct costs; null if there are too many routes to tell. Reverse reactions count only if nothing else leads
    /// there.
    /// </summary>
    public static List<double>? Costs(Stoichiometry stoichiometry, int product, int reactant)
    {
        var forward = new Routes(stoichiometry.Nu, reactant).CostsOf(product);
        var bothWays = stoichiometry.Directions.Select(d => Array.ConvertAll(stoichiometry.Nu[d.Reaction], nu => d.Sign * nu));
        return forward is { Count: 0 } ? new Routes(bothWays, reactant).CostsOf(product) : forward;
    }

    private List<double>? CostsOf(int product)
    {
        if (!madeFromReactant.Contains(product))
            return [];
        var balance = new double[steps[0].Length];
        balance[product] = -1;
        Settle(balance, []);
        return branches <= MostBranches || costs.Count > 1 ? costs : null;
    }

    /// <param name="balance">The moles in hand of each species; negative where owed.</param>
    /// <param name="paid">The debts settled so far, each with the step that did it.</param>
    private void Settle(double[] balance, List<(int Species, double[] Step)> paid)
    {
        if (++branches > MostBranches || paid.Count > LongestRoute || costs.Count > 3)
            return;
        int owed = madeFromReactant.FirstOrDefault(i => balance[i] < -1e-9, -1);
        if (owed < 0)
        {
            if (balance[reactant] < -1e-9 && !costs.Exists(cost => Math.Abs(cost + balance[reactant]) < 1e-7 * cost))
                costs.Add(-balance[reactant]);
            return;
        }

        // A species that is owed again is made as it was the first time, so a cycle is never run for its own sake.
        double[]? habit = paid.Find(debt => debt.Species == owed).Step;
        foreach (var step in habit is null ? steps.Where(step => step[owed] > 0) : [habit])
        {
            double extent = -balance[owed] / step[owed];
            Settle([.. balance.Select((moles, i) => moles + extent * step[i])], [.. paid, (owed, step)]);
        }
    }
}
