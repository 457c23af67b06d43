using Retort.Cases;
using Retort.Diagnostics;
using static Retort.Units.Constants;

namespace Retort.Formats;

/// <summary>The units of a Chemkin file's rate constants. Lengths are always in centimetres.</summary>
/// <param name="Amount">Its unit of amount, in moles.</param>
/// <param name="Activation">E/R for an activation energy of one unit.</param>
internal sealed record ChemkinUnits(double Amount, double Activation)
{
    private const double Calorie = 4.184;

    public static readonly ChemkinUnits Default = new(1, Calorie / GasConstant);

    /// <exception cref="DiagnosticException">One of the words is no unit.</exception>
    public ChemkinUnits With(Snippet words) => words.Words().Aggregate(this, (units, word) => units.WithOne(word));

    /// <summary>The size in SI of a rate constant of some order.</summary>
    public double OfRateConstant(double order) => Math.Pow(1e6 * Amount, 1 - order);

    public Arrhenius Rate(IReadOnlyList<double> numbers, double order) =>
        new(numbers[0] * OfRateConstant(order), numbers[1], numbers[2] * Activation);

    // Only the first letters of a unit count.
    private ChemkinUnits WithOne(Snippet word) =>
        word.Text.ToUpperInvariant() switch
        {
            ['M', 'O', 'L', 'E', 'C', ..] => this with { Amount = 1 / CanteraUnits.Avogadro },
            ['M', 'O', 'L', ..] => this with { Amount = 1 },
            ['C', 'A', 'L', ..] => this with { Activation = Calorie / GasConstant },
            ['K', 'C', 'A', 'L', ..] => this with { Activation = 1e3 * Calorie / GasConstant },
            "JOULES/KMOLE" or "JOULES/KMOL" or "J/KMOL" => this with { Activation = 1e-3 / GasConstant },
            ['J', 'O', 'U', 'L', ..] or ['J', '/', 'M', ..] => this with { Activation = 1 / GasConstant },
            ['K', 'J', ..] => this with { Activation = 1e3 / GasConstant },
            ['K', 'E', 'L', 'V', ..] => this with { Activation = 1 },
            ['E', 'V', ..] => this with { Activation = CanteraUnits.ElectronVolt * CanteraUnits.Avogadro / GasConstant },
            ['M', 'A', 'X', 'S', 'P', ..] => this,
            _ => throw new DiagnosticException(
                "unknown-unit",
                word.Span,
                $"'{word}' is not a unit of a Chemkin file.",
                "They are CAL/MOLE, KCAL/MOLE, JOULES/MOLE, KJOULES/MOLE, KELVINS, EVOLTS, MOLES and MOLECULES."
            ),
        };
}
