using Retort.Diagnostics;
using Retort.Reactors;

namespace Retort.Studies;

/// <summary>A case with one of its solutions, from which its derivation and its programs are written.</summary>
/// <param name="Model">The case.</param>
/// <param name="Solutions">Its solutions; of a sweep, at the first point. There are none if it cannot be solved.</param>
internal sealed record Explanation(Model Model, IReadOnlyList<Solution> Solutions)
{
    private const int MostReactionsInProgram = 400;

    /// <summary>The first solution, or else the inputs.</summary>
    public double[] Frame { get; } = (Solutions is [var first, ..] ? first.Frame : null) ?? Model.Inputs.Symbols.NewFrame();

    public string Title => Model.Case.Title ?? "Derivation";

    /// <summary>What was found before the reactor was solved, and so counts as given.</summary>
    public string? Premise =>
        Model switch
        {
            { Axes.Count: > 0, Case.Uncertainty: not null } =>
                "The inputs are those of the first point of the sweep, and the uncertain ones are at their medians.",
            { Axes.Count: > 0 } => "The inputs are those of the first point of the sweep.",
            { Case.Uncertainty: not null } => "The uncertain inputs are at their medians.",
            { Design: not null } => "The inputs that the design varies have the values that it finds.",
            { Fit: not null } => "The inputs that the fit estimates have the values that it finds.",
            _ => null,
        };

    /// <summary>Fits the case if it asks for that, and solves it.</summary>
    public static Explanation Of(Model model, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        FitStudy Fitted()
        {
            FitSubject whole = FitSubject.Of(model);
            var study = new FitStudy(FitSubject.Experiments(model.Case, diagnostics) ?? whole, _ => { }, cancellation);
            study.GiveEstimatesTo(whole);
            study.Conclude([], diagnostics);
            return study;
        }

        return model.Fit is null || Attempt.Or(Fitted, diagnostics.Add) is not null
            ? Solved(model, diagnostics, cancellation)
            : new Explanation(model, []);
    }

    /// <summary>Solves the case with its inputs as they stand.</summary>
    public static Explanation Solved(Model model, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var effort = new Effort(model.Tolerance, model.Units, cancellation);
        List<Solution> solutions = Attempt.Or(
            () => new PointSolver(model).Solve(model.Inputs.Symbols.NewFrame(), effort, inDetail: true, _ => { }),
            diagnostics.Add
        ) ?? [];
        diagnostics.AddRange(solutions.SelectMany(solution => solution.Warnings));
        return new Explanation(model, solutions);
    }

    public Derivation Derive() =>
        Model.Case.HasMechanism
            ? new MechanismWalkthrough(this).Walk()
            : new Walkthrough(
                this,
                new WorkedSystem(Model, Frame, new Namer(Model, Frame) { ShowsMissing = true }, forProgram: false)
            ).Walk();

    /// <exception cref="DiagnosticException">The case needs more than a plain program can do.</exception>
    public WorkedSystem Program(bool isPolymath)
    {
        string? obstacle =
            Model.Case.HasMechanism && Model.System.Reactions.Count > MostReactionsInProgram
                ? $"a mechanism of more than {Prose.Count(MostReactionsInProgram)} reactions"
            : Model.Case.HasMechanism && Model.Sheet.Units.Exists(unit => unit is EquilibriumUnit)
                ? "the equilibrium of a mechanism"
            : Model.Sheet.Reactors.Any(reactor => reactor.Pellet is not null) ? "transport inside the catalyst"
            : Model.Case.Reactors.Any(reactor => (reactor.Dispersion ?? reactor.Peclet) is not null) ? "axial dispersion"
            : Model.Sheet.InTime is CourseUnit { Tubes.Count: > 0 } ? "a transient tube"
            : Model.Sheet.InTime is CourseUnit { Compressions.Count: > 0 } ? "a gas tank whose pressure changes"
            : isPolymath && Model.Sheet.Units.Count > 1 && Model.Sheet.Units.Exists(unit => unit is MarchingUnit)
                ? "a tube together with other units"
            : null;
        if (obstacle is not null)
        {
            throw new DiagnosticException(
                "unsupported",
                Model.Case.Units[0].Name.Span,
                $"This case cannot be written as a {(isPolymath ? "Polymath" : "Python")} program, because it has {obstacle}.",
                "Its equations can be had with --as text or --as latex."
            );
        }

        return new WorkedSystem(
            Model,
            Frame,
            new Namer(Model, Frame) { ShowsIntegrals = !isPolymath, NamesChoices = isPolymath },
            forProgram: true
        );
    }
}
