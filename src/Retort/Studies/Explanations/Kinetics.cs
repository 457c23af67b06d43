using Retort.Cases;
using Retort.Chemistry;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Tells what form an isothermal rate has, by trying it at several compositions, however its law was typed.</summary>
internal sealed class Kinetics(Model model, double[] frame)
{
    private static readonly double[] Conversions = [0, 0.13, 0.37, 0.61, 0.83];

    private readonly Reactor reactor = model.Sheet.Reactors[0];
    private readonly Place origin = model.Sites.Whole.Start.Origin;

    /// <summary>The concentration of a species in the feed or the charge.</summary>
    public double Fed(int species) => origin[VariableKind.Concentration, species].Evaluate(frame);

    /// <summary>k and n of −r = k Cⁿ; null if the rate is not of that form.</summary>
    public (double K, double Order)? Power(SingleReaction single)
    {
        double Rate(double x) => Consumption(single, x);
        double Concentration(double x) => At(single.AmountsAt(x))[VariableKind.Concentration, single.Key].Evaluate(frame);

        double order = Math.Round(Math.Log(Rate(0.61) / Rate(0)) / Math.Log(Concentration(0.61) / Concentration(0)), 9) + 0.0;
        double k = Rate(0) / Math.Pow(Concentration(0), order);
        return k > 0 && Conversions.All(x => Agree(Rate(x), k * Math.Pow(Concentration(x), order))) ? (k, order) : null;
    }

    /// <summary>
    /// a and b of a rate that is (a + b X) times a given function of the conversion; null if it is not of that form.
    /// </summary>
    public (double A, double B)? Linear(SingleReaction single, Func<double, double> factor)
    {
        double Rest(double x) => Consumption(single, x) / factor(x);
        (double a, double b) = (Rest(0), (Rest(0.61) - Rest(0)) / 0.61);
        return a > 0 && Conversions.All(x => Math.Abs(Rest(x) - a - b * x) < 1e-9 * a) ? (a, b) : null;
    }

    /// <summary>
    /// The constants of −r = V C / (K (1 + C_P / K_P) + C), for one product; null if the rate is not of that form.
    /// </summary>
    public Enzyme? Saturation(SingleReaction single)
    {
        int product = model
            .System.Species.Where(i => single.Ratio(i) > 0)
            .OrderByDescending(i => model.System.Reactions[0].Law.Formula.Leaves<Variable>().Any(v => v.IsAmount && v.Index == i))
            .FirstOrDefault(-1);
        double Lag(double key, double made)
        {
            double[] amounts = single.AmountsAt(0);
            (amounts[product], amounts[single.Key]) = (made * amounts[single.Key], key * amounts[single.Key]);
            return key * Fed(single.Key) / Rate(0, At(amounts), single.Key);
        }

        if (product < 0 || model.Case.Fluid.IsGas)
            return null;

        // C/(−r) = K/V + C/V + K C_P/(V K_P).
        double perKey = (Lag(1, 0) - Lag(0.5, 0)) / 0.5;
        (double constant, double perProduct) = (Lag(1, 0) - perKey, Lag(1, 1) - Lag(1, 0));
        double Predicted(double x) =>
            (1 - x)
            * Fed(single.Key)
            / (constant + perKey * (1 - x) + perProduct * (single.Theta(product) + single.Ratio(product) * x));
        double fastest = perKey > 1e-9 * constant ? Fed(single.Key) / perKey : double.PositiveInfinity;
        return
            perKey > -1e-9 * constant
            && constant > 0
            && perProduct > -1e-9 * constant
            && Conversions.All(x => Agree(Consumption(single, x), Predicted(x)))
            ? new Enzyme(fastest, 1 / constant, constant * Fed(single.Key) / Math.Max(perProduct, 0), product)
            : null;
    }

    /// <summary>k of a reaction that is of first order in one species and depends on no other; null for any other.</summary>
    public double? FirstOrder(int reaction, int species)
    {
        double total = origin.Total.Evaluate(frame);
        double ConstantAt(int trial)
        {
            Place place = At([.. model.System.Species.Select(i => total * (0.1 + (i * 7 + trial * 3 + i * trial) % 5) / 5)]);
            return Rate(reaction, place, species) / place[VariableKind.Concentration, species].Evaluate(frame);
        }

        return ConstantAt(0) is > 0 and var k && Enumerable.Range(1, 4).All(trial => Agree(ConstantAt(trial), k)) ? k : null;
    }

    private static bool Agree(double a, double b) => Math.Abs(a - b) <= 1e-8 * Math.Abs(a);

    private double Consumption(SingleReaction single, double conversion) => Rate(0, At(single.AmountsAt(conversion)), single.Key);

    /// <summary>NaN if the rate depends on more than the composition.</summary>
    private double Rate(int j, Place place, int species)
    {
        Expr formula = model.System.Reactions[j].Law.Formula;
        bool isOfComposition = formula
            .Leaves<Variable>()
            .All(variable =>
                variable.Kind
                    is <= VariableKind.PartialPressure
                        or VariableKind.Conversion
                        or VariableKind.Temperature
                        or VariableKind.Pressure
            );
        return isOfComposition ? -model.System.Reactions[j].Nu[species] * place.Localise(formula).Evaluate(frame) : double.NaN;
    }

    private Place At(double[] amounts)
    {
        var stream = new ProcessStream(
            [.. amounts.Select(amount => (Expr)amount)],
            origin.T,
            origin.P,
            origin.Space,
            origin.Amounts
        )
        {
            Flows = !model.Case.IsBatch,
        };
        Place place = stream.At(model.System);
        if (reactor.Definition is { IsBatch: true, HoldsPressure: false } && model.Case.Fluid.IsGas)
            place.Confine(origin.Space);
        return place;
    }
}

/// <summary>A Michaelis–Menten law with a product that competes.</summary>
/// <param name="Fastest">V; infinite without saturation.</param>
/// <param name="Dilute">V/K, the constant of first order in a dilute solution.</param>
/// <param name="Inhibition">K_P; infinite without inhibition.</param>
/// <param name="Product">The species that inhibits.</param>
internal sealed record Enzyme(double Fastest, double Dilute, double Inhibition, int Product);
