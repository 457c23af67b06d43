using Retort.Cases;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>The classical closed forms that apply to a solved case, each with its numbers, beside the numerical answer.</summary>
/// <remarks>
/// The forms are those of Levenspiel, Chemical Reaction Engineering, and Fogler, Elements of Chemical Reaction Engineering.
/// </remarks>
internal sealed class ClosedForms(Model model, double[] frame, SingleReaction? single)
{
    private readonly Worked worked = new(model, frame);
    private readonly Kinetics kinetics = new(model, frame);

    private Reactor Reactor => model.Sheet.Reactors[0];

    private ReactorDefinition Definition => Reactor.Definition;

    private bool IsTank => Definition.Kind == ReactorKind.Cstr;

    public IEnumerable<Passage> All()
    {
        if (
            model.Case
                is not
                {
                    IsNetwork: false,
                    Changes.Count: 0,
                    Fluid.Compressibility: null,
                    Units: [ReactorDefinition { Heat: null, Dispersion: null, Peclet: null, Catalyst.Deactivation: null }]
                }
            || !Inputs.IsFixed(Reactor.End.T.Substitute(leaf => leaf is Missing ? One : null))
        )
        {
            return [];
        }

        if (Reactor.Pellet is { } pellet)
        {
            return model.System.Reactions.Count == 1 && !model.System.IsIntensive
                ? ParticleForms.Of(pellet, kinetics, worked, model, frame)
                : [];
        }

        if (worked.SpaceTime is not { } tau)
            return [];
        if (single is null)
        {
            return Definition is { PressureDrop: null, RecycleRatio: null } && Reactor.Stages.Count == 1
                ? new SeriesForms(model, kinetics, worked, tau).All()
                : [];
        }

        return kinetics.Power(single) is var (k, order) ? PowerLaw(tau, new Glyph("k", "", k), order)
            : single.Epsilon != 0 || Definition is not { PressureDrop: null, RecycleRatio: null } || Reactor.Stages.Count > 1 ? []
            : Bimolecular(tau) ?? Reversible(tau) ?? MichaelisMenten(tau) ?? [];
    }

    private Glyph Fed => new("C", Spellings.Supplied(single!.Name), kinetics.Fed(single.Key));

    private Glyph X => new("X", "", worked.Of(VariableKind.Conversion, single!.Key));

    private Passage[] Conversion(string law, Expr formula) => [new Sentence(law), worked.Against(X, formula, Dimension.None)];

    /// <summary>Where the conversion cannot be had explicitly, the time follows from it instead.</summary>
    private Passage[] Size(string law, Glyph tau, Expr formula) =>
        X.Number is > 1e-9 and < 1 - 1e-9 && Worked.Value(formula) is > 0 and < double.PositiveInfinity
            ? [new Sentence(law), worked.Against(tau, formula, worked.SpaceTimeDimension)]
            : [];

    private Passage[] PowerLaw(Glyph tau, Glyph k, double order)
    {
        string law =
            $"The rate is of order {Prose.Number(order)}: "
            + $"-r = k C{(order == 1 ? "" : $"^{Prose.Number(order)}")}, for {single!.Name}.";
        return Definition.PressureDrop is { } drop ? Bed(law, tau, k, order, drop)
            : Definition.RecycleRatio is { } ratio && !(IsTank && Reactor.Stages.Count == 1) ? Recycle(law, tau, k, order, ratio)
            : IsTank ? Tanks(law, tau, k, order)
            : single.Epsilon != 0 && !(order == 0 && !Definition.IsBatch) && !(order == 1 && Definition.IsBatch)
                ? Expanding(law, tau, k, order)
            : Conversion(
                law,
                order switch
                {
                    0 => Capped(k * tau / Fed),
                    1 => 1 - Exp(-k * tau),
                    2 => k * Fed * tau / (1 + k * Fed * tau),
                    _ => 1 - Pow(Floored(1 + (order - 1) * k * Pow(Fed, order - 1) * tau), 1 / (1 - order)),
                }
            );
    }

    private static Expr Capped(Expr conversion) => Worked.Value(conversion) > 1 ? Min(conversion, 1) : conversion;

    private static Expr Floored(Expr rest) => Worked.Value(rest) < 0 ? Max(rest, 0) : rest;

    private Passage[] Tanks(string law, Glyph tau, Glyph k, double order)
    {
        var count = new Glyph("n", "", Reactor.Stages.Count);
        var epsilon = new Glyph("epsilon", "", single!.Epsilon);
        Expr damkohler = k * Fed * tau;
        return (order, count.Number, single.Epsilon) switch
        {
            (0, _, _) => Conversion(law, Capped(k * tau / Fed)),
            (1, 1, 0) => Conversion(law, k * tau / (1 + k * tau)),
            (1, _, 0) => Conversion($"{law} The space time is that of all n tanks.", 1 - Pow(1 + k * tau / count, -count)),
            (2, 1, 0) => Conversion(law, (1 + 2 * damkohler - Sqrt(1 + 4 * damkohler)) / (2 * damkohler)),
            (_, 1, _) => Size(
                law,
                tau,
                X * Pow(single.Epsilon == 0 ? 1 : 1 + epsilon * X, order) / (k * Pow(Fed, order - 1) * Pow(1 - X, order))
            ),
            _ => [],
        };
    }

    private Passage[] Expanding(string law, Glyph tau, Glyph k, double order)
    {
        var e = new Glyph("epsilon", "", single!.Epsilon);
        Expr? time = (order, Definition.IsBatch) switch
        {
            (0, true) => Fed * Ln(1 + e * X) / (k * e),
            (2, true) => ((1 + e) * X / (1 - X) + e * Ln(1 - X)) / (k * Fed),
            (1, false) => ((1 + e) * Ln(1 / (1 - X)) - e * X) / k,
            (2, false) => (2 * e * (1 + e) * Ln(1 - X) + Pow(e, 2) * X + Pow(1 + e, 2) * X / (1 - X)) / (k * Fed),
            _ => null,
        };
        return time is null ? [] : Size($"{law} The volume changes with the conversion.", tau, time);
    }

    private Passage[] Recycle(string law, Glyph tau, Glyph k, double order, Value ratio)
    {
        var r = new Glyph("R", "", worked.Of(ratio));
        Expr? time = order switch
        {
            1 => (r + 1) / k * Ln((1 + r * (1 - X)) / ((r + 1) * (1 - X))),
            2 => (r + 1) * X / (k * Fed * (1 - X) * (1 + r * (1 - X))),
            _ => null,
        };
        return time is null || IsTank || single!.Epsilon != 0 ? [] : Size($"{law} R is the recycle ratio.", tau, time);
    }

    private Passage[] Bed(string law, Glyph tau, Glyph k, double order, PressureDropDefinition drop)
    {
        if (
            drop.Alpha is null
            || single!.Epsilon != 0
            || Definition.RecycleRatio is not null
            || double.IsNaN(worked.Of(drop.Alpha))
        )
        {
            return [];
        }

        Expr used = new Glyph("alpha", "", worked.Of(drop.Alpha)) * new Glyph("W", "", worked.Of(VariableKind.CatalystMass));
        var y = new Glyph("y", "", (Reactor.End.P / Reactor.Inlet.P).Evaluate(frame));
        Expr second = k * Fed * tau * (1 - used / 2);
        Expr? conversion = order switch
        {
            1 => 1 - Exp(-2 * k * tau * (1 - Pow(1 - used, 1.5)) / (3 * used)),
            2 => second / (1 + second),
            _ => null,
        };
        Passage[] pressure =
        [
            new Sentence("The moles and the temperature do not change, so the pressure ratio y follows from alpha alone."),
            worked.Against(y, Sqrt(1 - used), Dimension.None),
        ];
        return [.. pressure, .. conversion is null || Worked.Value(used) == 0 ? [] : Conversion(law, conversion)];
    }

    // −r = k C_A C_B = k C_A0² (1 − X)(M − X), where the coefficient of B is part of k and M.
    private Passage[]? Bimolecular(Glyph tau)
    {
        if (kinetics.Linear(single!, x => 1 - x) is not var (a, b) || !(b < -1e-9 * a && -a / b > 1 + 1e-6))
            return null;

        (Glyph m, Glyph k) = (new("M", "", -a / b), new("k", "", -b / (Fed.Number * Fed.Number)));
        string law =
            $"The rate is of first order in each of two reactants: -r = k {Fed}^2 (1 - X) (M - X), "
            + "where M is the excess of the second.";
        return Size(law, tau, IsTank ? X / (k * Fed * (1 - X) * (m - X)) : Ln((m - X) / (m * (1 - X))) / (k * Fed * (m - 1)));
    }

    private Passage[]? Reversible(Glyph tau)
    {
        if (kinetics.Linear(single!, _ => 1) is not var (a, b) || !(b < 0 && -a / b < 1))
            return null;

        (Glyph limit, Glyph k) = (new("X", "e", -a / b), new("k", "", -b / Fed.Number));
        string law =
            $"The reaction is reversible and of first order: -r = k {Fed} (X_e - X), "
            + "where k is the sum of both constants and X_e the conversion at equilibrium.";
        return Conversion(law, IsTank ? limit * k * tau / (1 + k * tau) : limit * (1 - Exp(-k * tau)));
    }

    private Passage[]? MichaelisMenten(Glyph tau)
    {
        if (kinetics.Saturation(single!) is not var (fastest, dilute, inhibition, product))
            return null;

        (Glyph v, Glyph k, Glyph hindrance) = (
            new("V", "max", fastest),
            new("K", "M", fastest / dilute),
            new("K", "P", inhibition)
        );
        Expr made = single!.Ratio(product) * Fed;
        Expr present =
            kinetics.Fed(product) == 0
                ? 0
                : new Glyph("C", Spellings.Supplied(model.System.Names[product]), kinetics.Fed(product));
        bool inhibits = inhibition < 1e9 * Fed.Number;
        if (double.IsInfinity(fastest))
        {
            Expr first = new Glyph("k", "", dilute);
            return Size(
                "The product slows a reaction of first order: -r = k C / (1 + C_P / K_P).",
                tau,
                IsTank
                    ? (1 + (present + made * X) / hindrance) * X / (first * (1 - X))
                    : ((1 + (present + made) / hindrance) * Ln(1 / (1 - X)) - made * X / hindrance) / first
            );
        }

        Expr Apparent(Expr concentration) => inhibits ? k * (1 + concentration / hindrance) : k;

        string law = inhibits
            ? "The rate is Michaelis–Menten with a product that competes: -r = V_max C / (K_M (1 + C_P / K_P) + C)."
            : "The rate is Michaelis–Menten: -r = V_max C / (K_M + C).";
        return Size(
            law,
            tau,
            IsTank
                ? (Apparent(present + made * X) * X / (1 - X) + Fed * X) / v
                : (Apparent(present + made) * Ln(1 / (1 - X)) + (inhibits ? Fed - k * made / hindrance : Fed) * X) / v
        );
    }
}
