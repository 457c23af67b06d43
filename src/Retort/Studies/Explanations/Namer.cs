using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>The steps of the textbook method, in its order.</summary>
internal enum Topic
{
    MoleBalance,
    RateLaw,
    Stoichiometry,
    Energy,
    Pressure,
    Given,
}

/// <summary>A named intermediate.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Formula">What it is, in other names.</param>
/// <param name="Topic">Where it belongs; null for wherever it is first needed.</param>
/// <param name="Meaning">What it is, in words.</param>
internal sealed record Definition(Glyph Name, Expr Formula, Topic? Topic, string Meaning);

/// <summary>
/// Rewrites the equations that are solved with names for their parts, so that they read as a person would write them.
/// </summary>
/// <remarks>
/// Equal formulas become one node, so a name that is offered for a formula is found wherever the derivation built the same.
/// What only keeps a solver's trials in range is left out.
/// </remarks>
internal sealed class Namer(Model model, double[] frame)
{
    // A part that is needed twice gets a name of its own above the first size, and any part above the second.
    private const int LongestRepeated = 12;
    private const int LongestFormula = 90;

    private readonly Dictionary<Expr, Expr> tidied = [];
    private readonly Dictionary<string, Expr> interned = [];
    private readonly Dictionary<object, int> numbers = [];
    private readonly Dictionary<Expr, Offer> offers = [];
    private readonly Dictionary<Expr, int> uses = [];
    private readonly Dictionary<Expr, Expr> written = [];
    private readonly Dictionary<Glyph, Definition> definitions = [];
    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, Glyph> absent = [];
    private int helpers;

    /// <summary>Whether integrals are shown as such, and not by the rule that computes them.</summary>
    public bool ShowsIntegrals { get; init; } = true;

    /// <summary>Whether a quantity that is not given, because it cancels, is shown by its name, and not as 1.</summary>
    public bool ShowsMissing { get; init; }

    /// <summary>Whether every choice, minimum and table gets a line of its own.</summary>
    public bool NamesChoices { get; init; }

    /// <summary>The symbol that each name stands for, where it stands for one.</summary>
    public Dictionary<Glyph, Symbol> Symbols { get; } = [];

    /// <summary>Has another formula stand for a node, wherever that is met. To be called before anything is written.</summary>
    public void Replace(Expr node, Expr plain) => tidied[node] = Tidy(plain);

    /// <summary>Offers a name for a formula. The first that is offered holds.</summary>
    /// <param name="formula">The formula.</param>
    /// <param name="name">The name.</param>
    /// <param name="meaning">What it is, in words.</param>
    /// <param name="topic">Where it belongs.</param>
    /// <param name="shown">The same with its integrals as such.</param>
    public void Name(Expr formula, Glyph name, string meaning, Topic? topic = null, Expr? shown = null)
    {
        Expr node = Tidy(formula);
        if (node.Operands.Length > 0)
            offers.TryAdd(node, new Offer(name, meaning, topic, ShowsIntegrals && shown is not null ? Tidy(shown) : null));
    }

    /// <summary>Notes which parts of some expressions are needed more than once. To be called before they are written.</summary>
    public void Expect(IEnumerable<Expr> roots)
    {
        foreach (var operand in ExprGraph.InOrder(roots.Select(Tidy)).SelectMany(node => node.Operands))
            uses[operand] = uses.GetValueOrDefault(operand) + 1;
    }

    public Expr Write(Expr expr) => WriteTidy(Tidy(expr));

    public Glyph GlyphOf(Symbol symbol) => (Glyph)WriteTidy(symbol);

    /// <summary>The definitions that some written expressions need, each after those that it needs itself.</summary>
    public List<Definition> Needed(IEnumerable<Expr> roots)
    {
        IEnumerable<Glyph> Defined(IEnumerable<Expr> formulas) =>
            formulas.Leaves<Glyph>().Where(definitions.ContainsKey).Reverse();
        return
        [
            .. Enumerable
                .Reverse(Digraph.Downstream(Defined(roots), name => Defined([definitions[name].Formula])))
                .Select(name => definitions[name]),
        ];
    }

    /// <summary>The inputs and unknowns that some written expressions rest on.</summary>
    public List<Glyph> Leaves(IReadOnlyList<Expr> roots) =>
        [.. roots.Concat(Needed(roots).Select(definition => definition.Formula)).Leaves<Glyph>().Where(Symbols.ContainsKey)];

    /// <summary>A name that no other has.</summary>
    public Glyph Unique(Glyph wish, double value = double.NaN)
    {
        var name = new Glyph(wish.Stem, wish.Subscript, value);
        for (int n = 2; !taken.Add(name.ToString()); n++)
            name = new Glyph(wish.Stem, wish.Subscript + (wish.Subscript.Length == 0 ? "" : "_") + Prose.Count(n), value);
        return name;
    }

    private static bool IsTiny(Expr node) => node is { IsConstant: true, Value: > 0 and <= 1e-12 };

    private static int Size(Expr formula) => formula.Fold<int>((_, sizes) => 1 + sizes.Sum());

    private Expr Tidy(Expr expr) => expr.Fold((node, operands) => Intern(Plain(node, operands)), tidied);

    private Expr Plain(Expr node, Expr[] x) =>
        node switch
        {
            Missing missing => ShowsMissing
                ? absent.TryGetValue(missing.Name, out var name)
                    ? name
                    : absent[missing.Name] = Glyph.Named(missing.Name)
                : 1,
            Symbol setting when setting.GetType() == typeof(Symbol) && IsNumerical(setting) => frame[setting.Slot],
            { Op: Op.Max } when IsTiny(x[1]) => x[0],
            { Op: Op.If } when IsNoiseTest(node.Operands[0]) => node.Operands[1].IsZero ? x[2] : x[1],
            { Op: Op.Divide } when x[0] == x[1] => 1,
            { Op: Op.Divide } when IsSumOfShares(x[1]) => x[0],
            { Op: Op.Divide } when x[0].Op == Op.Multiply && x[0].Operands.Contains(x[1]) => x[0].Operands[
                x[0].Operands[0] == x[1] ? 1 : 0
            ],
            { Op: Op.Multiply } when x[1] is { Op: Op.Divide, Operands: [{ IsConstant: true, Value: 1 }, var divisor] } => x[0]
                / divisor,
            { Operands.Length: 0 } => node,
            _ => node.With(x),
        };

    /// <summary>Whether a setting is only the solvers' own, unlike a size or the time of a change that they find.</summary>
    private bool IsNumerical(Symbol setting) =>
        setting != model.Target?.Size.Symbol
        && model.Inputs.Binder.Timeline?.Changes.Any(change => change.Trigger == setting) != true;

    /// <summary>What the fractions of a split are divided by, in case a search tries some that add up to more than 1.</summary>
    private static bool IsSumOfShares(Expr node) =>
        node is { Op: Op.Max, Operands: [var sum, { IsConstant: true, Value: 1 }] }
        && sum.Leaves<Symbol>().All(leaf => leaf is Input && leaf.Name.Contains(".fractions.", StringComparison.Ordinal));

    private bool IsNoiseTest(Expr condition) =>
        condition is { Op: Op.Less, Operands: [var left, var right] }
        && (
            (left.Op == Op.Abs && right is { IsConstant: true, Value: > 0 and < 1e-70 })
            || model.System.Species.Any(i => left.Contains(model.System.Scale(i)) || left.Contains(model.System.Resolution(i)))
        );

    private Expr Intern(Expr node)
    {
        if (node.Op is Op.Leaf or Op.Call)
            return node;

        int NumberOf(object part) => numbers.TryGetValue(part, out int number) ? number : numbers[part] = numbers.Count;
        var operands = node.Operands.Select(operand => NumberOf(operand.IsConstant ? (object)operand.Value : operand));
        int table = node.Table is null ? -1 : NumberOf(node.Table);
        string key = $"{node.Op} {BitConverter.DoubleToInt64Bits(node.Value)} {table} {string.Join(' ', operands)}";
        return interned.TryAdd(key, node) ? node : interned[key];
    }

    private Expr WriteTidy(Expr tidy) =>
        tidy.Fold(
            (node, operands) =>
                node switch
                {
                    Symbol symbol => Declare(symbol),
                    { Operands.Length: 0 } => node,
                    _ => Abbreviate(node, node.With(operands)),
                },
            written
        );

    private Glyph Declare(Symbol symbol)
    {
        Glyph name = Unique(Spellings.Of(symbol, model.Case), frame[symbol.Slot]);
        Symbols[name] = symbol;
        return name;
    }

    private Expr Abbreviate(Expr node, Expr formula)
    {
        // What is integrated cannot be defined outside its integral.
        if (
            node is not DefiniteIntegral
            && formula.Leaves<Glyph>().Any(glyph => glyph.Stem == "theta" && !Symbols.ContainsKey(glyph))
            && !formula.Leaves<DefiniteIntegral>().Any()
        )
        {
            return formula;
        }

        bool isChoice = NamesChoices && node.Op is Op.If or Op.Min or Op.Max or Op.Lookup or Op.LookupSlope;
        if (
            !offers.TryGetValue(node, out var offer)
            && !isChoice
            && Size(formula) <= (uses.GetValueOrDefault(node) > 1 ? LongestRepeated : LongestFormula)
        )
        {
            return formula;
        }

        offer ??= new Offer(new Glyph("u", Prose.Count(++helpers)), "", null, null);
        bool isFixed = ExprGraph.InOrder([node]).TrueForAll(part => part.Op != Op.Leaf || part is Input);
        Glyph name = Unique(offer.Name, isFixed && !new[] { node }.HasCalls() ? node.Evaluate(frame) : double.NaN);
        definitions[name] = new Definition(
            name,
            offer.Shown is null ? formula : WriteTidy(offer.Shown),
            isFixed ? Topic.Given : offer.Topic,
            offer.Meaning
        );
        return name;
    }

    private sealed record Offer(Glyph Name, string Meaning, Topic? Topic, Expr? Shown);
}
