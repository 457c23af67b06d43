using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>How much the feed or the charge would warm if it reacted as far as its reactants allow, and lost no heat.</summary>
/// <remarks>
/// Equilibrium is ignored: this is the bound that safety is judged by. If no reaction gives heat, it is the greatest fall.
/// </remarks>
internal sealed class AdiabaticRise
{
    private readonly ReactingSystem system;
    private readonly bool isRigidGas;
    private readonly Lazy<Kernel> heats;
    private readonly Lazy<Kernel> start;

    /// <param name="system">The chemistry.</param>
    /// <param name="origin">The mixture.</param>
    /// <param name="isSolved">Whether it is to be computed from a solution, and not from the inputs alone.</param>
    public AdiabaticRise(ReactingSystem system, Place origin, bool isSolved = false)
    {
        this.system = system;
        isRigidGas =
            system.Thermodynamics.IsGas
            && system.Inputs.Case.Units is [ReactorDefinition { IsBatch: true, HoldsPressure: false }];
        Symbol = system.Inputs.Symbols.Setting("adiabatic rise", Dimension.Temperature, double.NaN);
        Symbol end = system.Inputs.Symbols.Setting("T", Dimension.Temperature, 0);
        Thermodynamics thermodynamics = system.Thermodynamics;

        // A mechanism can turn its species into nearly anything, so only an equilibrium reactor tells how hot it gets.
        IReadOnlyList<Reaction> reactions = system.Inputs.Case.HasMechanism ? [] : system.Reactions;
        Expr[] terms =
        [
            .. reactions.Select(reaction =>
                origin.Localise(Thermodynamics.At(reaction.Heat.At(thermodynamics, Thermodynamics.T), end))
            ),
            origin.Localise(thermodynamics.SensibleHeat(origin.T, end)) / system.Basis,
        ];
        IsKnown =
            reactions.Count > 0
            && terms.Append(origin.T).All(term => term.IsKnown())
            && (isSolved || !terms.Concat(origin.Amounts).Append(origin.T).Leaves<Unknown>().Any());
        heats = new(() => new Kernel([end], terms));
        start = new(() => new Kernel([.. origin.Amounts, origin.T]));
    }

    public Symbol Symbol { get; }

    public bool IsKnown { get; }

    public void Set(double[] frame) => frame[Symbol.Slot] = IsKnown ? Compute(frame) : double.NaN;

    public double Compute(double[] frame)
    {
        double[] given = start.Value.Evaluate(frame);
        (double[] amounts, double t0) = (given[..^1], given[^1]);
        Kernel.Bound kernel = heats.Value.Bind(frame);
        double[] TermsAt(double temperature)
        {
            var terms = new double[system.Reactions.Count + 1];
            kernel.Arguments[0] = temperature;
            kernel.Evaluate(terms);
            return terms;
        }

        double[] enthalpies = TermsAt(t0)[..^1];
        double[]? extents = system.Stoichiometry.Furthest(Array.ConvertAll(enthalpies, h => -h), amounts);
        if (extents is not null && DenseLu.Dot(extents, enthalpies) >= 0)
            extents = system.Stoichiometry.Furthest(enthalpies, amounts);
        if (extents is null)
            return double.NaN;
        double molesAfter = amounts.Sum() + extents.Select((extent, j) => extent * system.Reactions[j].Nu.Sum()).Sum();

        // The feed is warmed, then reacts. In a rigid vessel, Δ(PV) is not needed as work and warms it further.
        double Surplus(double t) =>
            -DenseLu.Dot(extents, TermsAt(t))
            - TermsAt(t)[^1]
            + (isRigidGas ? Constants.GasConstant * (molesAfter * t - amounts.Sum() * t0) : 0);

        return ScalarSearch.RootOfFalling(Surplus, t0, 1, TankSolver.HighestTemperature) - t0;
    }
}
