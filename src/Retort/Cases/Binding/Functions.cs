using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Cases;

/// <summary>The functions of the case format: binds one call.</summary>
internal sealed class Functions(Binder binder, CallSyntax call)
{
    private const double R = Constants.GasConstant;

    private static readonly Dictionary<string, Signature> Known = new()
    {
        ["exp"] = new("exp(x)", 1, 1, f => f.Pure(Op.Exp)),
        ["ln"] = new("ln(x)", 1, 1, f => f.Pure(Op.Ln)),
        ["log10"] = new("log10(x)", 1, 1, f => new Term(f.Pure(Op.Ln).Expr / Math.Log(10), Dimension.None)),
        ["sin"] = new("sin(x)", 1, 1, f => f.Pure(Op.Sin)),
        ["cos"] = new("cos(x)", 1, 1, f => f.Pure(Op.Cos)),
        ["tan"] = new("tan(x)", 1, 1, f => f.Pure(Op.Tan)),
        ["atan"] = new("atan(x)", 1, 1, f => f.Pure(Op.Atan)),
        ["tanh"] = new("tanh(x)", 1, 1, f => f.Pure(Op.Tanh)),
        ["erf"] = new("erf(x)", 1, 1, f => f.Pure(Op.Erf)),
        ["sqrt"] = new("sqrt(x)", 1, 1, f => SquareRoot(f.Argument(0))),
        ["abs"] = new("abs(x)", 1, 1, f => Magnitude(f.Argument(0))),
        ["min"] = new("min(a, b) or min(e)", 1, int.MaxValue, f => f.Extreme(Op.Min, AggregateKind.Minimum)),
        ["max"] = new("max(a, b) or max(e)", 1, int.MaxValue, f => f.Extreme(Op.Max, AggregateKind.Maximum)),
        ["if"] = new("if(condition, a, b)", 3, 3, f => f.Choice()),
        ["arrhenius"] = new("arrhenius(A, E) or arrhenius(k1, E, T1)", 2, 3, f => f.Arrhenius("The activation energy")),
        ["vant_hoff"] = new("vant_hoff(K1, dH, T1)", 3, 3, f => f.VantHoff()),
        ["start"] = new("start(e)", 1, 1, f => f.Picked(AggregateKind.Start)),
        ["max_along"] = new("max_along(e)", 1, 1, f => f.MaximumAlong()),
        ["at_max"] = new("at_max(e, f)", 2, 2, f => f.Picked(AggregateKind.AtMaximum)),
        ["at"] = new("at(e, condition)", 2, 2, f => f.At()),
        ["integral"] = new("integral(e)", 1, 1, f => f.Integral()),
        ["stderr"] = new("stderr(k)", 1, 1, f => f.StandardError()),
        ["yield"] = new("yield(D, A) or yield(D, A, f)", 2, 3, f => f.Ratio(AggregateKind.Yield)),
        ["selectivity"] = new("selectivity(D, A) or selectivity(D, A, f)", 2, 3, f => f.Ratio(AggregateKind.Selectivity)),
        ["point_selectivity"] = new("point_selectivity(D, A)", 2, 3, f => f.Ratio(AggregateKind.PointSelectivity)),
    };

    /// <summary>How each function is called, by its name.</summary>
    public static Dictionary<string, string> Usages => Known.ToDictionary(pair => pair.Key, pair => pair.Value.Usage);

    private string Name => call.Function.Text;

    public static bool TakesSpecies(string function) =>
        function.ToLowerInvariant() is "yield" or "selectivity" or "point_selectivity";

    public Term Bind()
    {
        if (!Known.TryGetValue(Name.ToLowerInvariant(), out var signature))
            throw Unknown();
        CheckCommas(signature);
        if (call.Arguments.Count < signature.Least || call.Arguments.Count > signature.Most)
        {
            throw new DiagnosticException(
                "wrong-arguments",
                call.Text.Span,
                $"{Name} cannot take {Prose.Plural(call.Arguments.Count, "argument")}.",
                $"Write {signature.Usage}."
            );
        }
        return signature.Bind(this);
    }

    /// <summary>
    /// A comma between digits is part of a number if that makes one argument too many, or if the call's other commas
    /// have blanks. In max(0,1-X) it may be either.
    /// </summary>
    private void CheckCommas(Signature signature)
    {
        var arguments = call.Arguments.Select(argument => argument.Text).ToList();
        bool Touches(int i) => call.Text.Text.Contains($"{arguments[i - 1]},{arguments[i]}", StringComparison.Ordinal);
        bool Splits(int i) => QuantityReader.MayBeOneNumber(arguments[i - 1].Text, arguments[i].Text) && Touches(i);

        IEnumerable<int> commas = Enumerable.Range(1, arguments.Count - 1);
        if (arguments.Count <= signature.Least || commas.FirstOrDefault(Splits) is not (> 0 and int split))
            return;

        SourceSpan span = arguments[split].Span;
        if (arguments.Count > signature.Most || !commas.All(Touches))
            throw new DiagnosticException("decimal-comma", span, QuantityReader.CommaProblem, QuantityReader.CommaRemedy);
        binder.Diagnostics.Warning(
            "decimal-comma",
            span,
            $"This is read as the two arguments {arguments[split - 1]} and {arguments[split]}, not as one number.",
            "Use a point for decimals, and put a blank after a comma that parts two arguments."
        );
    }

    private Term Argument(int i) => binder.Expressions.Bind(call.Arguments[i]);

    private Expr Argument(int i, Dimension dimension, string what) =>
        binder.Expect(Argument(i), dimension, what, call.Arguments[i].Text.Span);

    private Term Pure(Op op) => new(Apply(op, [Argument(0, Dimension.None, $"The argument of {Name}")]), Dimension.None);

    private static Term SquareRoot(Term x) => new(Sqrt(x.Expr), x.Dimension.Pow(Rational.Near(0.5))) { Level = Level.Unclear };

    private static Term Magnitude(Term x) => x.With(Abs(x.Expr));

    private Term Extreme(Op op, AggregateKind ofOne) =>
        call.Arguments.Count == 1
            ? Picked(ofOne)
            : Enumerable
                .Range(0, call.Arguments.Count)
                .Select(Argument)
                .Aggregate((a, b) => Either(a, b, (x, y) => Apply(op, [x, y])));

    private Term Choice()
    {
        Expr condition = binder.Expressions.BindCondition(call.Arguments[0]).AsExpr();
        return Either(Argument(1), Argument(2), (then, otherwise) => If(condition, then, otherwise));
    }

    private Term Either(Term first, Term second, Func<Expr, Expr, Expr> choose)
    {
        var (a, b) = binder.Expressions.Match(first, second, call.Text, "chosen between");
        return new Term(choose(a.Expr, b.Expr), a.Dimension)
        {
            Level = b.IsDifference ? b.Level : a.Level,
            IsBareZero = first.IsBareZero && second.IsBareZero,
            Coefficient = first.Coefficient ?? second.Coefficient,
        };
    }

    private Term Arrhenius(string energyName)
    {
        Term reference = Argument(0);
        if (Argument(1).Dimension == Dimension.Temperature)
        {
            throw new DiagnosticException(
                "wrong-dimension",
                call.Arguments[1].Text.Span,
                $"{energyName} needs units of energy per mole, but this is a temperature.",
                $"Write R * ({call.Arguments[1].Text})."
            );
        }
        Expr energy = Argument(1, Dimension.MolarEnergy, energyName);
        Expr coldness = 1 / new Variable(VariableKind.Temperature, text: call.Function);
        if (call.Arguments.Count == 3)
            coldness -= 1 / Argument(2, Dimension.Temperature, "The reference temperature");
        return reference with { Expr = reference.Expr * Exp(-energy / R * coldness), Offset = 0 };
    }

    private Term VantHoff()
    {
        Term constant = Arrhenius("The heat of reaction");
        binder.Expressions.VantHoffCalls.Add(constant.Expr);
        return constant;
    }

    /// <summary>A function that picks the value of its first argument somewhere, and so keeps its dimension.</summary>
    private Term Picked(AggregateKind kind)
    {
        Term[] arguments = [.. Enumerable.Range(0, call.Arguments.Count).Select(Argument)];
        return arguments[0].With(new Aggregate(kind, call.Text, [.. arguments.Select(argument => argument.Expr)]));
    }

    private Term MaximumAlong()
    {
        binder.Expressions.CallsAlong++;
        return Picked(AggregateKind.MaximumAlong);
    }

    private Term StandardError()
    {
        Term estimate = Argument(0);
        var estimated = binder.Case.Fit?.Estimate.Select(entry => binder.Case.Inputs.Find(entry.Input.Text)?.Path.Text) ?? [];
        return Inputs.IsFixed(estimate.Expr) && estimate.Expr.Leaves<Input>().Any(input => estimated.Contains(input.Name))
            ? new Term(binder.Fit!.ErrorOf(estimate.Expr), estimate.Dimension) { Level = Level.Difference }
            : throw new DiagnosticException(
                "not-available",
                call.Text.Span,
                $"{call.Arguments[0].Text} has no standard error: only what a fit estimates has one, or a formula in that.",
                "List it under 'estimate' in 'fit'."
            );
    }

    private Term At()
    {
        Term value = Argument(0);
        Condition where = binder.Expressions.BindCondition(call.Arguments[1]);
        return value.With(new Aggregate(AggregateKind.At, call.Text, value.Expr) { Where = where });
    }

    private Term Integral()
    {
        Term integrand = Argument(0);
        HashSet<string?> owners = [.. integrand.Expr.Leaves<Variable>().Select(variable => variable.Owner)];
        var named = binder.Case.Reactors.Where(reactor => owners.Contains(reactor.Name.Text)).Take(1).ToList();
        bool overBeds = (named.Count > 0 ? named : binder.Case.Reactors).All(reactor => reactor.Kind == ReactorKind.PackedBed);
        VariableKind over =
            binder.Case.HasTime ? VariableKind.Time
            : overBeds ? VariableKind.CatalystMass
            : VariableKind.Volume;
        var integral = new Aggregate(AggregateKind.Integral, call.Text, integrand.Expr, new Variable(over, text: call.Function));
        return new Term(integral, integrand.Dimension * Vocabulary.DimensionOf(over));
    }

    private Term Ratio(AggregateKind kind)
    {
        int Species(int i) => binder.Vocabulary.SpeciesIndex(((NameSyntax)call.Arguments[i]).Name, call.Arguments[i].Text.Span);

        Expr[] factor = call.Arguments.Count == 3 ? [Argument(2, Dimension.None, "The stoichiometric factor")] : [];
        return new Term(new Aggregate(kind, call.Text, factor) { Desired = Species(0), Reactant = Species(1) }, Dimension.None);
    }

    private DiagnosticException Unknown() =>
        Name.Equals("log", StringComparison.OrdinalIgnoreCase)
            ? new("ambiguous-log", call.Function.Span, "log is ambiguous: programs disagree on its base.", "Write ln or log10.")
            : new(
                "unknown-function",
                call.Function.Span,
                $"'{Name}' is not a function.",
                binder.Expressions.Names.IsDefined(Name)
                    ? "Write * to multiply."
                    : Spelling.Suggest(Name, Known.Keys, $"The functions are {Prose.List(Known.Keys)}.")
            );

    private sealed record Signature(string Usage, int Least, int Most, Func<Functions, Term> Bind);
}
