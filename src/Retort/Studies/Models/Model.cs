using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>A case turned into equations and checked. It holds no solution, so any number of solves may share it.</summary>
internal sealed class Model
{
    private readonly Lazy<Plant> plant;
    private readonly Lazy<Kernel> requirements;
    private readonly Lazy<Kernel> supply;

    private Model(ReactingSystem system, Flowsheet sheet, Questions questions, SteadyTwin? twin)
    {
        System = system;
        Twin = twin;
        Sheet = sheet;
        Sites = new Sites(system, sheet);
        Resolver = new Resolver(system, sheet, Sites);
        AdiabaticRise = new AdiabaticRise(system, Sites.Whole.Start.Origin);
        var needs = new DataCheck(Inputs);
        needs.Equations(sheet);
        if (twin?.StartSpan is not null)
            needs.Equations(twin.Sheet);
        Schedule = Case.HasTime ? new Schedule(this, questions.When, needs) : null;
        Fate = twin is null ? null : new Fate(this, twin);
        CoolingFailure = Case.Reactors.Any(r => r.Kind == ReactorKind.Semibatch) ? new CoolingFailure(this) : null;
        Fit = questions.Fit is { } fit ? new ReactorFit(this, fit, needs) : null;
        Report = new Report(this, questions.Report, needs);
        Sensitivity = RateSensitivity.Bind(this);
        Target = Target.Bind(this, questions.Until, needs);
        Design = questions.Design?.Resolve(this, needs);
        Axes = questions.Axes;
        Marginals = questions.Marginals;
        PointInputs = questions.PointInputs();
        Tolerance = BindTolerance();
        Assumptions.State(system, sheet);
        Units = Inputs.Binder.Units;
        plant = new(() =>
            new Plant(
                system,
                sheet,
                AdiabaticRise.Symbol,
                Schedule is null ? null : new TimeSolver(sheet, Inputs, Schedule.Triggers, twin)
            )
        );
        requirements = new(() => new Kernel([.. Inputs.Requirements.Select(requirement => requirement.Holds)]));
        supply = new(() => new Kernel(system.Supply));
    }

    public ReactingSystem System { get; }

    public Inputs Inputs => System.Inputs;

    public CaseDefinition Case => Inputs.Case;

    public Flowsheet Sheet { get; }

    public Sites Sites { get; }

    public Resolver Resolver { get; }

    public AdiabaticRise AdiabaticRise { get; }

    /// <summary>Null at steady state.</summary>
    public Schedule? Schedule { get; }

    /// <summary>Null unless it is a transient flow.</summary>
    public SteadyTwin? Twin { get; }

    /// <inheritdoc cref="Twin"/>
    public Fate? Fate { get; }

    /// <summary>Null unless it is a semibatch.</summary>
    public CoolingFailure? CoolingFailure { get; }

    public Report Report { get; }

    public RateSensitivity? Sensitivity { get; }

    public ReactorFit? Fit { get; }

    public Target? Target { get; }

    public DesignProblem? Design { get; }

    public IReadOnlyList<Axis> Axes { get; }

    public IReadOnlyList<Marginal> Marginals { get; }

    /// <summary>The inputs that differ from one point of a sweep, or one sample, to the next.</summary>
    public IReadOnlyList<Varied> PointInputs { get; }

    public double Tolerance { get; }

    /// <summary>The units that the case itself uses.</summary>
    public UnitSystem Units { get; }

    public Plant Plant => plant.Value;

    /// <summary>Null if the case is wrong.</summary>
    /// <param name="definition">The case.</param>
    /// <param name="diagnostics">Receives every mistake that can be found without solving.</param>
    /// <param name="pinned">Values, by path, for the swept inputs that shape the equations.</param>
    public static Model? Derive(
        CaseDefinition definition,
        DiagnosticBag diagnostics,
        IReadOnlyDictionary<string, double>? pinned = null
    )
    {
        var inputs = new Inputs(new Binder(definition, diagnostics, Questions.Variations(definition, diagnostics, pinned)));
        foreach (var value in definition.Inputs.All)
            inputs.Binder.Try(() => inputs.Binder.Bind(value));
        var questions = new Questions(inputs.Binder);

        Missing? unstatedVolume = definition.IsBatch ? DataCheck.UnstatedVolume(inputs) : null;
        bool scalesWithVolume =
            definition.Units
            is [ReactorDefinition { Kind: ReactorKind.Batch, Volume: null, Start.Contents.Kind: not CompositionKind.Amounts }];
        var system = new ReactingSystem(inputs, scalesWithVolume ? unstatedVolume! : Expr.One)
        {
            Procedure = problem => new MeshProcedure(problem),
        };
        Layout? layout = definition.IsBatch ? null : new Layout(inputs);
        if (
            (definition.Fit is not null && questions.Fit is null)
            || layout is { IsSound: false }
            || definition.Species.Count == 0
        )
        {
            if (definition.Species.Count == 0)
            {
                diagnostics.Error(
                    "missing-key",
                    definition.Span,
                    "The case has no reactions.",
                    "Add 'reactions:', each with its equation and rate."
                );
            }

            return null;
        }

        SteadyTwin? twin = system.IsIntensive ? new SteadyTwin(inputs) : null;
        Flowsheet sheet =
            layout is null ? Flowsheet.Batch(system, unstatedVolume!)
            : twin is null ? Flowsheet.AtSteadyState(system, layout)
            : Flowsheet.Transient(system, layout, twin.Sheet);
        var model = new Model(system, sheet, questions, twin);
        double[] frame = inputs.Symbols.NewFrame();
        foreach (var requirement in inputs.Requirements.Where(r => !r.Holds.Leaves<Input>().Any(input => input.IsVaried)))
        {
            if (requirement.Holds.Evaluate(frame) != 1)
                diagnostics.Add(requirement.Explain(frame));
        }
        if (!diagnostics.HasErrors)
            diagnostics.AddRange(model.Schedule?.Objections(frame, varied: false) ?? []);
        return diagnostics.HasErrors ? null : model;
    }

    /// <summary>Checks the inputs in a frame, and sets what the solvers take from them.</summary>
    /// <exception cref="DiagnosticException">The inputs are not possible.</exception>
    public void Prepare(double[] frame)
    {
        int broken = Array.FindIndex(requirements.Value.Evaluate(frame), holds => holds != 1);
        if (broken >= 0)
            throw new DiagnosticException(Inputs.Requirements[broken].Explain(frame));
        if (Schedule?.Objections(frame, varied: true).FirstOrDefault() is { } objection)
            throw new DiagnosticException(objection);

        SetSettings(frame);
    }

    /// <summary>Sets what the solvers take from the inputs in a frame.</summary>
    public void SetSettings(double[] frame)
    {
        System.SetScales(frame, supply.Value.Evaluate(frame));
        if (Report.UsesAdiabaticRise || Sheet.Units.Exists(unit => unit is MarchingUnit { CounterFlow: not null }))
            AdiabaticRise.Set(frame);
    }

    /// <summary>Those of the settings that may change with some inputs.</summary>
    public IEnumerable<Symbol> SettingsThatFollow(IEnumerable<Symbol> inputs) =>
        [
            .. System.Supply.Leaves<Symbol>().Intersect(inputs).Any()
                ? System.Species.SelectMany(i => new[] { System.Scale(i), System.Resolution(i) }).Cast<Symbol>()
                : [],
            .. Report.UsesAdiabaticRise ? [AdiabaticRise.Symbol] : Array.Empty<Symbol>(),
        ];

    private double BindTolerance()
    {
        // The rates of pellets have eight digits, or seven round a dead core, and an integration should not chase the rest.
        if (Case.Tolerance is not { } given)
        {
            return !Case.Reactors.Any(reactor => reactor.Catalyst.HasGradients) ? Effort.DefaultTolerance
                : System.Traces.All(trace => trace.IsZero) ? 1e-8
                : 1e-7;
        }

        Expr tolerance = Inputs.Binder.Recover(() =>
            Inputs.Binder.Constant(Inputs.Fixed(given, Dimension.None)!, given.Span, "The tolerance")
                is >= 1e-14
                    and <= 0.01
                    and var value
                ? Math.Max(value, 1e-13)
                : throw new DiagnosticException("out-of-range", given.Span, "The relative tolerance must be from 1e-14 to 0.01.")
        );
        return tolerance.Value;
    }
}
