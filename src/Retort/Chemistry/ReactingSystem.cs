using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Chemistry;

/// <summary>The chemistry of a case, ready to be put into any reactor.</summary>
internal sealed class ReactingSystem
{
    private readonly Symbol[] scales;
    private readonly Symbol[] resolutions;
    private readonly double[] traceShares;

    /// <param name="inputs">The case.</param>
    /// <param name="basis">What all amounts are proportional to: the volume of a batch that does not give it, and else 1.</param>
    public ReactingSystem(Inputs inputs, Expr basis)
    {
        Inputs = inputs;
        Basis = basis;
        Names = [.. inputs.Case.Species.Select(species => species.Name.Text)];
        Thermodynamics = new Thermodynamics(inputs);
        Lazy<ElementaryRates> elementary = new(() => new ElementaryRates(inputs, Thermodynamics));
        Reactions = [.. inputs.Case.Reactions.Select((_, j) => Reaction.Bind(inputs, Thermodynamics, elementary, j))];
        IsDetailed = inputs.Case.HasMechanism && Reactions.All(r => r.Definition.Heat is null && !r.Law.IsPerMass);
        Stoichiometry = new Stoichiometry(
            [.. Reactions.Select(r => r.Nu)],
            [.. Reactions.Select(r => !r.Law.Backward.IsZero)],
            Names.Length
        );
        Strength = inputs.Symbols.Setting("strength", Dimension.None, 1);

        scales = Array.ConvertAll(Names, name => inputs.Symbols.Setting($"scale of {name}", Dimension.None, 1));
        resolutions = Array.ConvertAll(Names, name => inputs.Symbols.Setting($"resolution of {name}", Dimension.None, 1));
        traceShares = TraceShares();
        Traces = [.. Species.Select(i => traceShares[i] * basis * scales[i])];
    }

    public Inputs Inputs { get; }

    public Expr Basis { get; }

    /// <summary>Makes a function of a boundary-value problem, so that it can stand in an expression.</summary>
    public required Func<MeshProblem, IProcedure> Procedure { get; init; }

    /// <summary>
    /// Whether the scales are concentrations, or a gas's mole fractions, and not amounts: flows that change can stop.
    /// </summary>
    public bool IsIntensive => Inputs.IsTransient && !Inputs.Case.IsBatch;

    /// <summary>What turns a scale into an amount: where they are intensive, the greatest flow of the feeds.</summary>
    public Expr TypicalFlow { get; set; } = 1;

    /// <summary>How many tanks the trains built so far have, which is limited.</summary>
    public int TanksInSeries { get; set; }

    public string[] Names { get; }

    public IEnumerable<int> Species => Enumerable.Range(0, Names.Length);

    public Thermodynamics Thermodynamics { get; }

    public IReadOnlyList<Reaction> Reactions { get; }

    public Stoichiometry Stoichiometry { get; }

    /// <summary>
    /// Whether the balances can be written by species and not by reactions, which are many more in a mechanism: all rates are
    /// per volume, and all heats are differences of the species' enthalpies.
    /// </summary>
    public bool IsDetailed { get; }

    /// <summary>Multiplies every rate. It is 1, except while a search follows states from slow chemistry to fast.</summary>
    public Symbol Strength { get; }

    /// <summary>For each species, the amount at which it counts as used up; zero if no reaction can use it up.</summary>
    public Expr[] Traces { get; }

    /// <summary>The temperature from which sensible heat is counted: that of the first feed, or of the charge.</summary>
    public Expr Datum { get; private set; } = Constants.StandardTemperature;

    /// <summary>All that is fed or charged.</summary>
    public Expr[] Supply { get; private set; } = [];

    /// <summary>About the most of each species that the case's own supply can give.</summary>
    public double[] NominalReach =>
        field ??= Stoichiometry.Reach(Array.ConvertAll(Supply, amount => amount.Evaluate(Inputs.Symbols.Nominal)));

    public IReadOnlyList<KeyReaction> KeyReactions => field ??= Stoichiometry.KeyReactions(NominalReach);

    public IReadOnlyList<double[]> Conserved =>
        field ??= Inputs.Case.HasMechanism ? ConservedElements() : Stoichiometry.Conserved();

    /// <summary>
    /// Whether a species has a conversion worth showing. In a mechanism nearly all are reactants, but few are supplied.
    /// </summary>
    public bool IsSuppliedReactant(int species) =>
        Inputs.Case.HasMechanism
            ? !Supply[species].IsZero && Stoichiometry.Changing[species].Count > 0
            : Stoichiometry.IsReactant(species);

    /// <summary>To be called once the feeds are known, and before any reactor is built.</summary>
    public void Receive(Expr[] supply, Expr temperature)
    {
        Supply = supply;
        Datum = temperature;

        // The steady states of a transient know nothing of what its reactors hold at the start.
        if (Inputs.IsTransient || !Inputs.Case.HasTime)
            WarnOfIdleReactions(supply);
    }

    /// <summary>
    /// About the most there can be of a species. Tolerances follow it, so micromolar and kilomolar get the same digits.
    /// </summary>
    public Expr Scale(int species) => scales[species];

    /// <summary>The least amount of a species that keeps all its digits.</summary>
    public Expr Resolution(int species) => resolutions[species];

    /// <summary>Sets the scales in a frame from what is fed or charged.</summary>
    public void SetScales(double[] frame, double[] supply)
    {
        double[] reach = Stoichiometry.Reach(supply);
        double fallback = reach.Max() > 0 ? reach.Max() : 1;
        foreach (int i in Species)
        {
            double scale = reach[i] > 0 ? reach[i] : fallback;
            double resolution = scale * (traceShares[i] > 0 ? 1e-3 * traceShares[i] : 1e-15);
            frame[scales[i].Slot] = scale;
            frame[resolutions[i].Slot] = supply[i] > 0 ? Math.Min(resolution, 1e-3 * supply[i]) : resolution;
        }
    }

    /// <summary>Warns of each reaction that can never start, because a reactant is neither supplied nor formed.</summary>
    private void WarnOfIdleReactions(Expr[] supply)
    {
        double[] reach = Stoichiometry.Reach(Array.ConvertAll(supply, amount => amount.IsZero ? 0.0 : 1));
        foreach (var reaction in Reactions.Where(reaction => reaction.Definition.Elementary is null))
        {
            var absent = reaction.Definition.Equation.Left.FirstOrDefault(p => reach[Array.IndexOf(Names, p.Species.Text)] == 0);
            if (absent is not null)
            {
                Inputs.Diagnostics.Warning(
                    "idle-reaction",
                    absent.Species.Span,
                    $"{Prose.Capitalised(reaction.Name)} cannot run: {absent.Species} is neither supplied nor formed.",
                    "Give its amount, even if it is the solvent, or leave it out of the equation."
                );
            }
        }
    }

    // A reaction of order n takes trace^(1 − n) of its lifetime to use up the last trace, which is kept below 1e-9.
    private double[] TraceShares()
    {
        var shares = new double[Names.Length];
        foreach (var reaction in Reactions.Where(reaction => reaction.Law.Exhausts.Count > 0))
        {
            foreach (var (species, order) in reaction.Law.Exhausts)
            {
                double share = Math.Clamp(Math.Pow(1e-9, 1 / (1 - order)), 1e-60, 1e-12);
                shares[species] = shares[species] > 0 ? Math.Min(shares[species], share) : share;
            }
        }

        return shares;
    }

    // A lumped reaction with rounded coefficients conserves its elements only nearly.
    private List<double[]> ConservedElements() =>
        Thermodynamics.Elements.FindAll(atoms =>
            Stoichiometry.Reactions.All(j => Math.Abs(Stoichiometry.Changed[j].Sum(i => Reactions[j].Nu[i] * atoms[i])) < 1e-12)
        );
}
