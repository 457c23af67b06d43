using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// One reaction in one reactor, in terms of the conversion X of its limiting reactant, as the textbooks treat it.
/// </summary>
internal sealed class SingleReaction
{
    private readonly Model model;
    private readonly double[] frame;
    private readonly Place origin;
    private readonly double[] fed;
    private readonly double[] nu;

    private SingleReaction(Model model, double[] frame)
    {
        this.model = model;
        this.frame = frame;
        origin = model.Sites.Whole.Start.Origin;
        fed = Array.ConvertAll(origin.Amounts, amount => amount.Evaluate(frame));
        nu = model.System.Reactions[0].Nu;
        Key = model.System.Species.Where(i => nu[i] < 0).DefaultIfEmpty(0).MinBy(i => Math.Round(Math.Log(fed[i] / -nu[i]), 10));
    }

    /// <summary>The limiting reactant.</summary>
    public int Key { get; }

    public string Name => model.System.Names[Key];

    /// <summary>The change of the total moles for each mole of it.</summary>
    public double Delta => nu.Sum() / -nu[Key];

    /// <summary>The share by which the volume grows at full conversion.</summary>
    public double Epsilon => Expands ? Delta * fed[Key] / fed.Sum() : 0;

    private ReactorDefinition Reactor => model.Sheet.Reactors[0].Definition;

    private bool Expands => model.Case.Fluid.IsGas && (!Reactor.IsBatch || Reactor.HoldsPressure);

    private string Amount => Reactor.IsBatch ? "N" : "F";

    private Glyph X { get; } = new("X");

    private Glyph Fed => new(Amount, Spellings.Supplied(Name));

    /// <summary>Null unless the case is one reaction in a batch or a steady ideal reactor, with its reactants supplied.</summary>
    public static SingleReaction? Of(Model model, double[] frame)
    {
        bool isIdeal =
            model.Case is
            {
                IsNetwork: false,
                Reactions.Count: 1,
                Changes.Count: 0,
                Units: [
                    ReactorDefinition { Kind: ReactorKind.Batch }
                    or ReactorDefinition
                    {
                        Kind: ReactorKind.Cstr or ReactorKind.Pfr or ReactorKind.PackedBed,
                        Start: null,
                        Dispersion: null,
                        Peclet: null
                    },
                ]
            };
        return
            isIdeal && new SingleReaction(model, frame) is var single && single.fed[single.Key] > 0 && single.nu[single.Key] < 0
            ? single
            : null;
    }

    /// <summary>The moles of a species made for each mole of the limiting reactant used.</summary>
    public double Ratio(int species) => nu[species] / -nu[Key];

    /// <summary>Θ: how much of a species is supplied for each mole of the limiting reactant.</summary>
    public double Theta(int species) => fed[species] / fed[Key];

    public double[] AmountsAt(double conversion) => [.. fed.Select((amount, i) => amount + Ratio(i) * fed[Key] * conversion)];

    public IEnumerable<Passage> Table()
    {
        Cell[] Row(int i) =>
            [
                model.System.Names[i],
                Prose.Number(Theta(i)),
                Fed * ThetaOf(i),
                Ratio(i) * Fed * X,
                Times(Fed, i),
                Concentration(i),
            ];

        yield return new Sentence(
            $"The stoichiometric table, in the conversion X of the limiting reactant, {Name}. "
                + $"Θ is the amount of a species supplied for each mole of {Name}."
        );
        yield return new Grid([
            [
                "species",
                "Θ",
                Reactor.IsBatch ? "at the start" : "in",
                "change",
                Reactor.IsBatch ? "left" : "out",
                "concentration",
            ],
            .. model.System.Species.Select(Row),
        ]);
        yield return new Equality(new Glyph("delta"), Delta, $"change of the total moles for each mole of {Name}");
        if (Expands)
        {
            yield return new Equality(
                new Glyph("epsilon"),
                new Glyph("y", Spellings.Supplied(Name), fed[Key] / fed.Sum()) * new Glyph("delta", "", Delta)
            )
            {
                Evaluated = Prose.Number(Epsilon),
            };
        }
        else
        {
            yield return new Equality(new Glyph("epsilon"), 0, "the volume does not change");
        }
    }

    public IEnumerable<Passage> DesignEquation(bool isSolved)
    {
        RateLaw law = model.System.Reactions[0].Law;
        var rate = new Glyph("r", Name);
        Glyph size = new(law.IsPerMass ? "W" : "V");
        yield return new Sentence(
            Reactor.RecycleRatio is null
                ? "In the conversion, the mole balances come to one design equation:"
                : "In the conversion of what enters the reactor itself, recycle included, the design equation is:"
        );
        yield return Reactor.Kind switch
        {
            ReactorKind.Batch => new Equality(new Slope(X, new Glyph("t")), -rate * size / Fed),
            ReactorKind.Cstr when model.Sheet.Reactors[0].Stages.Count > 1 => new Equality(
                size,
                Fed * (X - new Glyph("X", "in")) / -rate,
                "for each tank"
            ),
            ReactorKind.Cstr => new Equality(size, Fed * X / -rate),
            _ => new Equality(new Slope(X, size), -rate / Fed),
        };
        if (Reactor.RecycleRatio is null && InConversion(law.Formula) is { } formula)
        {
            yield return new Equality(
                -rate,
                formula is { Op: Op.Divide, Operands: [var own, var by] } && by.Is(-nu[Key]) ? own : -nu[Key] * formula
            );
        }

        Expr damkohler = model.Sites.Whole.End[VariableKind.Damkohler];
        if (
            !isSolved
            || !damkohler.IsKnown()
            || damkohler.Evaluate(frame) is not (> 0 and < double.PositiveInfinity and var number)
        )
        {
            yield break;
        }

        int tanks = model.Sheet.Reactors[0].Stages.Count;
        Expr definition = Reactor.IsBatch
            ? -new Glyph("r", Spellings.Supplied(Name)) * new Glyph("t") * size / Fed
            : -new Glyph("r", Spellings.Supplied(Name)) * size / Fed;
        yield return new Equality(
            new Glyph("Da"),
            definition,
            tanks == 1 ? Prose.Number(number) : $"{Prose.Number(number)} in all, and {Prose.Number(number / tanks)} for each tank"
        );
    }

    private Expr ThetaOf(int i) =>
        i == Key ? 1
        : fed[i] == 0 ? 0
        : new Glyph("Theta", model.System.Names[i]);

    private Expr Left(int i) => ThetaOf(i) + Ratio(i) * X;

    private Expr Times(Glyph supplied, int i) => fed[i] == 0 ? Ratio(i) * supplied * X : supplied * Left(i);

    private Expr Swelling => 1 + (Epsilon == 0 ? 0 : new Glyph("epsilon") * X);

    private Expr Concentration(int i)
    {
        Expr pressure = Reactor.PressureDrop is null ? 1 : new Glyph("P") / new Glyph("P", "0");
        Expr temperature = Reactor.Heat is null ? 1 : new Glyph("T", "0") / new Glyph("T");
        Expr diluted = Times(new Glyph("C", Spellings.Supplied(Name)), i);
        return Expands ? diluted / Swelling * pressure * temperature : diluted;
    }

    /// <summary>The rate law with the table put into it; null if it needs more than the table gives.</summary>
    private Expr? InConversion(Expr law)
    {
        Dictionary<Expr, Expr> named = [];
        foreach (var value in model.Case.Inputs.All.Where(value => value != model.Case.Reactions[0].Rate))
        {
            Expr formula = model.Inputs.Binder.Bind(value).Expr;
            if (!formula.IsConstant && !formula.Leaves<Variable>().Any(variable => variable.Kind != VariableKind.Temperature))
                named.TryAdd(formula, Spellings.OfPath(value.Path.Text, model.Case));
        }

        Expr Fraction(int i) =>
            new Glyph("y", Spellings.Supplied(Name))
            * Left(i)
            / (1 + (Delta == 0 ? 0 : new Glyph("y", Spellings.Supplied(Name)) * new Glyph("delta") * X));
        Expr written = law.Substitute(
            leaf =>
                leaf switch
                {
                    Variable { Kind: VariableKind.Concentration } c => Concentration(c.Index),
                    Variable { Kind: VariableKind.PartialPressure } p => Expands
                        ? new Glyph("P") * new Glyph("y", Spellings.Supplied(Name)) * Left(p.Index) / Swelling
                        : Concentration(p.Index) * Constants.GasConstant * new Glyph("T"),
                    Variable { Kind: VariableKind.MoleFraction } y => Fraction(y.Index),
                    Variable { Kind: VariableKind.Conversion } x when x.Index == Key => X,
                    Variable { Kind: VariableKind.Temperature or VariableKind.Pressure } level => new Glyph(
                        level.Kind == VariableKind.Pressure ? "P" : "T"
                    ),
                    _ => null,
                },
            named
        );
        bool isPlain =
            model.Case.Fluid.Compressibility is null
            && Reactor is { Temperature: null } or { Temperature: TextValue }
            && !Reactor.Catalyst.HasGradients;
        return
            isPlain
            && ExprGraph.InOrder([written]) is { Count: < 120 } nodes
            && nodes.TrueForAll(node => node.Op != Op.Leaf || node is Glyph)
            ? written
            : null;
    }
}
