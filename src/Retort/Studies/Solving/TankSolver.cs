using Retort.Chemistry;
using Retort.Compilation;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Finds every steady state of a stirred tank: by proof where that is affordable, and else by search.</summary>
internal sealed class TankSolver : AlgebraicSolver
{
    /// <summary>States are looked for from 1 K to this, and only where the heat capacity is positive.</summary>
    public const double HighestTemperature = 1e5;

    private const int MostUnknownsToProve = 24;
    private const long MostOperationsToProve = 60_000_000;
    private const double SameState = 1e-6;

    private readonly ReactingSystem system;
    private readonly Kernel inflows;
    private readonly Lazy<IntervalKernel> proof;
    private readonly Lazy<AlgebraicSolver> decoupled;
    private readonly Lazy<Kernel> inertia;
    private readonly Lazy<Relaxation> relaxation;
    private readonly Lazy<HubJacobianKernel> detailedJacobian;

    public TankSolver(TankUnit tank, ReactingSystem system)
        : base(tank)
    {
        Tank = tank;
        this.system = system;
        IsFormula = !tank.Terms.Select(term => term.Expr).HasCalls();
        inflows = new Kernel(tank.Inflows);
        inertia = new(() => new Kernel(tank.Inertia));
        relaxation = new(() => new Relaxation(this, system));
        detailedJacobian = new(() => new([.. tank.Residuals.Select(residual => residual.Expr)], [.. Unknowns, .. Reads]));
        proof = new(() => Proof([], []));
        decoupled = new(() => Companion([], []));
    }

    public TankUnit Tank { get; }

    /// <summary>Whether its rates are formulas, which intervals can bound, and not the solutions of pellets.</summary>
    public bool IsFormula { get; }

    public override bool IsLinear => !system.Inputs.Case.HasMechanism && base.IsLinear;

    public double[] Inertia(double[] frame) => inertia.Value.Evaluate(frame);

    public override (List<UnitState> States, Certainty Certainty) Solve(double[] frame, Effort effort)
    {
        bool isDetailed = system.Inputs.Case.HasMechanism;
        if (IsLinear && Tank.Energy is null)
            return base.Solve(frame, effort);
        var (roots, isProven) =
            Unknowns.Length <= MostUnknownsToProve && IsFormula && !isDetailed
                ? Enclose(proof.Value, decoupled.Value, [], frame, effort, root => Refine(root, frame, effort))
                : ([], false);
        if (isDetailed)
            roots = relaxation.Value.States(frame, effort);
        else if (!IsFormula && Tank.Energy is not null)
            roots = FromHotStarts(frame, effort);
        if (!isProven)
            roots = new StateSearch(Alone, system.Strength, frame, effort) { IsDetailed = isDetailed }.Find(roots);
        roots.RemoveAll(root => !HoldsHeat(root, frame));
        return roots.Count > 0
            ? (roots.ConvertAll(root => new UnitState(root)), isProven ? Certainty.Proven : Certainty.Searched)
            : throw NoSolution(frame, effort, isProven);
    }

    public override bool Jacobian(
        double[] frame,
        SparseMatrix matrix,
        int firstRow,
        Block block,
        Coordinate[] coordinates,
        Effort effort
    ) =>
        system.Inputs.Case.HasMechanism
            ? detailedJacobian.Value.AddTo(matrix, frame, firstRow, block.Columns)
            : base.Jacobian(frame, matrix, firstRow, block, coordinates, effort);

    /// <summary>The tank's equations on intervals, with further unknowns and as many further equations.</summary>
    public IntervalKernel Proof(Symbol[] unknowns, Expr[] equations) =>
        new(
            [.. Unknowns, .. unknowns],
            [.. Tank.Decoupled.Value, .. equations],
            Tank.Residuals.Select(residual => residual.Expr)
        );

    /// <summary>The same equations for Newton's method.</summary>
    public AlgebraicSolver Companion(Sought[] unknowns, Expr[] equations) =>
        new(
            new AlgebraicUnit
            {
                Name = Tank.Name,
                Span = Tank.Span,
                Unknowns = [.. Tank.Unknowns, .. unknowns],
                Residuals = [.. Tank.Decoupled.Value.Concat(equations).Select(equation => new Purposed(Tank.Name, equation))],
            }
        );

    /// <summary>The roots within the physical range, and whether they are proven to be all.</summary>
    /// <param name="kernel">From <see cref="Proof"/>.</param>
    /// <param name="companion">From <see cref="Companion"/>, for the same equations.</param>
    /// <param name="ranges">Those of the further unknowns.</param>
    /// <param name="frame">The inlet.</param>
    /// <param name="effort">The effort.</param>
    /// <param name="refine">Gives a root its last digits.</param>
    public (List<double[]> Roots, bool IsProven) Enclose(
        IntervalKernel kernel,
        AlgebraicSolver companion,
        Interval[] ranges,
        double[] frame,
        Effort effort,
        Func<double[], double[]> refine
    )
    {
        Interval[] domain = [.. Domain(frame), .. ranges];
        if (!Array.TrueForAll(domain, range => range.IsFinite))
            return ([], false);
        Coordinate[] coordinates = companion.Alone.Coordinates(frame);
        int budget = (int)Math.Min(50_000, MostOperationsToProve / kernel.CostPerBox);
        var (candidates, isProven) = new IntervalSearch(kernel.Bind(frame), coordinates).Run(domain, budget, effort.Cancellation);

        List<double[]> roots = [];
        bool IsNew(double[] x) => roots.TrueForAll(root => Coordinate.Distance(coordinates, root, x) > SameState);

        foreach (var candidate in candidates.Where(IsNew).Take(1000))
        {
            companion.Write(frame, candidate);
            double[]? root = companion.Follow(frame, effort)?.Values;
            isProven &= root is not null && Coordinate.Distance(coordinates, root, candidate) < 100 * SameState;
            if (root is not null && IsNew(root))
                roots.Add(refine(root));
        }
        return (roots, isProven && !candidates.Skip(1000).Any(IsNew));
    }

    /// <summary>Each species' own balance gives a trace its digits, which the sums of the decoupled equations lose.</summary>
    public double[] Refine(double[] root, double[] frame, Effort effort)
    {
        Write(frame, root);
        double[]? refined = Follow(frame, effort)?.Values;
        return refined is not null && Coordinate.Distance(Alone.Coordinates(frame), root, refined) < SameState
            ? refined
            : root[..Unknowns.Length];
    }

    /// <summary>
    /// A formula for cp that is used far beyond its range can turn negative, and give states that are not real.
    /// </summary>
    public bool HoldsHeat(double[] root, double[] frame)
    {
        Write(frame, root);
        return Tank.Energy is null || Inertia(frame)[system.Names.Length] > 0;
    }

    /// <summary>A rate jumps where particles ignite, so no curve leads from a cold tank to the states beyond.</summary>
    private List<double[]> FromHotStarts(double[] frame, Effort effort)
    {
        Coordinate[] coordinates = Alone.Coordinates(frame);
        List<double[]> roots = [];
        foreach (double warming in new[] { 1.25, 1.5, 2 })
        {
            double[] start = Guess(frame);
            start[system.Names.Length] *= warming;
            foreach (int i in system.Species.Where(i => system.Reactions.Any(reaction => reaction.Nu[i] < 0)))
                start[i] /= 100;
            Write(frame, start);
            if (
                Follow(frame, effort)?.Values is { } root
                && roots.TrueForAll(known => Coordinate.Distance(coordinates, known, root) > 1e-4)
            )
            {
                roots.Add(root);
            }
        }

        return roots;
    }

    private IEnumerable<Interval> Domain(double[] frame)
    {
        double[] fed = inflows.Evaluate(frame);
        var flows = system.Species.Select(i => new Interval(0, 1.000001 * system.Stoichiometry.Most(i, fed)));
        return flows.Concat(Unknowns.Skip(fed.Length).Select(_ => new Interval(1, HighestTemperature)));
    }
}
