using Retort.Cases;
using Retort.Diagnostics;
using static Retort.Formats.MechanismEquation;
using static Retort.Units.Constants;

namespace Retort.Formats;

/// <summary>One reaction of a Chemkin file: its line, and the lines of keywords and efficiencies under it.</summary>
internal sealed class ChemkinReaction
{
    private static readonly string[] Single = ["LOW", "HIGH", "TROE", "SRI", "REV", "TCHEB", "PCHEB"];
    private static readonly string[] Repeatable = ["DUP", "PLOG", "CHEB", "FORD", "RORD", "UNITS"];
    private static readonly string[] Refused =
    [
        "LT",
        "RLT",
        "JAN",
        "FIT1",
        "TDEP",
        "EXCI",
        "MOME",
        "XSMI",
        "HV",
        "USRPROG",
        "STICK",
        "COV",
        "BOHM",
        "LANG",
        "LHDE",
        "LOWMX",
        "LOWSP",
        "TROEMX",
        "TROESP",
    ];

    private readonly ChemkinEquations equations;
    private readonly MechanismFiles files;
    private readonly ChemkinUnits units;
    private readonly MechanismEquation written;
    private readonly double[] numbers;
    private readonly ILookup<string, ChemkinItem> items;

    /// <exception cref="DiagnosticException">The lines are wrong.</exception>
    public ChemkinReaction(List<Snippet> lines, ChemkinUnits units, ChemkinEquations equations, MechanismFiles files)
    {
        this.equations = equations;
        this.files = files;
        List<Snippet> words = FortranNumbers.Words(lines[0]);
        numbers = [.. words.Skip(1).TakeLast(3).Select(word => FortranNumbers.Parse(word.Text)).OfType<double>()];
        if (numbers.Length < 3)
        {
            throw Wrong(
                lines[0].Span,
                "A reaction needs its equation and then three numbers: A, b and E.",
                "Part them with blanks."
            );
        }

        written = equations.Read(lines[0].Slice(0, words[^3].Span.Start - lines[0].Span.Start));
        items = lines.Skip(1).SelectMany(ChemkinItem.Of).ToLookup(KeywordOf);
        this.units = items["UNITS"].Aggregate(units, (sofar, item) => sofar.With(item.Values ?? item.Name));
        if (Single.SelectMany(keyword => items[keyword].Skip(1)).FirstOrDefault() is { } second)
            throw Wrong(second.Name.Span, $"This reaction has {second.Name} twice.", "Keep one.");
    }

    public static bool StartsOn(Snippet line) => line.Text.Split('/', 2)[0].Contains('=', StringComparison.Ordinal);

    /// <exception cref="DiagnosticException">Its parts do not fit together.</exception>
    public ReactionDefinition Read()
    {
        ChemicalEquation equation = written.Equation;
        List<Participant> orders = WithOrders(equation.Left, Orders("FORD"));
        List<Participant> reverseOrders = WithOrders(equation.Right, Orders("RORD"));
        RateCoefficient constant = Constant(Order(orders));
        Arrhenius? reverse = Item("REV") is { } given ? units.Rate(given.Numbers(3), Order(reverseOrders) + Bodies) : null;
        if (reverse is { A: not 0 } && constant is not Arrhenius)
        {
            throw Unsupported(
                Item("REV")!.Name.Span,
                "REV on a rate that depends on the pressure",
                "Write the reverse as a reaction of its own."
            );
        }

        if (reverse is { A: not 0 } && !equation.IsReversible)
        {
            files.Warn(
                "reverse-rate",
                written.Span,
                "This reaction has =>, but REV makes it run both ways.",
                "Write <=>, or remove REV."
            );
        }

        if (reverse is null && (Item("RORD") ?? (equation.IsReversible ? Item("FORD") : null)) is { } order)
        {
            throw Unsupported(
                order.Name.Span,
                $"{order.Name} with a reverse rate that follows from the equilibrium",
                "Give REV, or write => and no RORD."
            );
        }

        return MechanismChecks.Reaction(
            equation with
            {
                IsReversible = reverse is null ? equation.IsReversible : reverse.A != 0,
            },
            new ElementaryRate(constant, orders, reverseOrders)
            {
                Collider = Collider(hasOne: written.Collider is not null && constant is (Arrhenius or Falloff)),
                Reverse = reverse,
                IsMarkedDuplicate = Item("DUP") is not null,
            }
        );
    }

    private int Bodies => written is { Collider: not null, IsFalloff: false } ? 1 : 0;

    private ChemkinItem? Item(string keyword) => items[keyword].FirstOrDefault();

    /// <summary>The keyword in capitals, or nothing for the efficiency of a species.</summary>
    private string KeywordOf(ChemkinItem item)
    {
        string word = item.Name.Text.ToUpperInvariant();
        bool hasOneNumber = item.Values is not null && FortranNumbers.Parse(item.Values.Text) is not null;
        if (item.Values is null && word.StartsWith("DUP", StringComparison.Ordinal))
            return "DUP";
        if (Single.Contains(word) || Repeatable.Contains(word))
            return word;
        if (hasOneNumber && (!Refused.Contains(word) || equations.Find(item.Name.Text, item.Name.Span) is not null))
            return "";
        throw Refused.Contains(word)
            ? Unsupported(item.Name.Span, $"the keyword {word}", $"It reads {Prose.List(Single.Concat(Repeatable))}.")
            : Wrong(
                item.Name.Span,
                $"'{item.Name}' is no keyword, and no species with its efficiency.",
                "Correct it, or start the line with ! if it is a comment."
            );
    }

    private List<Participant> Orders(string keyword) =>
        [
            .. items[keyword]
                .Select(item =>
                    item.Values is not null
                    && FortranNumbers.Words(item.Values) is [var name, var number]
                    && equations.Find(name.Text, name.Span) is { } species
                    && FortranNumbers.Parse(number.Text) is { } order
                        ? new Participant(name with { Text = species }, order)
                        : throw Wrong(
                            item.Name.Span,
                            $"{keyword} needs one of the species and its order.",
                            $"Write it as in {keyword} /O2 1.5/."
                        )
                )
                .Reverse()
                .DistinctBy(order => order.Species.Text),
        ];

    private RateCoefficient Constant(double order)
    {
        ChemkinItem[] forms = [.. new[] { Item("LOW"), Item("HIGH"), Item("PLOG"), Item("CHEB") }.OfType<ChemkinItem>()];
        string form = forms is [var only] ? only.Name.Text.ToUpperInvariant() : "";
        if (forms.Length > 1)
            throw Wrong(forms[1].Name.Span, $"A reaction cannot have both {forms[0].Name} and {forms[1].Name}.", "Keep one.");
        if (
            (
                form is "LOW" or "HIGH"
                    ? Item("TROE") is null
                        ? null
                        : Item("SRI")
                    : Item("TROE") ?? Item("SRI")
            ) is
            { } broadening
        )
        {
            throw Wrong(broadening.Name.Span, $"{broadening.Name} needs LOW or HIGH, and no other shape beside it.", null);
        }

        return (form, written) switch
        {
            ("", { IsFalloff: false }) => units.Rate(numbers, order + Bodies),
            ("LOW", { IsFalloff: true }) => new Falloff(
                units.Rate(forms[0].Numbers(3), order + 1),
                units.Rate(numbers, order),
                Shape()
            ),
            ("HIGH", { IsFalloff: true }) => new Falloff(
                units.Rate(numbers, order),
                units.Rate(forms[0].Numbers(3), order - 1),
                Shape()
            )
            {
                IsActivated = true,
            },
            ("PLOG", { Collider: null } or { Collider: AnySpecies, IsFalloff: true }) => PressureTable.Of(
                items["PLOG"].Select(item => Level(item.Numbers(4), order))
            ),
            ("CHEB", { Collider: null } or { Collider: AnySpecies, IsFalloff: true }) => Fit(order),
            _ => throw Wrong(
                written.Span,
                form == ""
                    ? "A reaction with (+M) needs LOW, HIGH or CHEB."
                    : $"The third body of this equation does not fit {form}.",
                "LOW and HIGH go with (+M), and PLOG with no third body."
            ),
        };
    }

    private PressureLevel Level(List<double> row, double order) => new(row[0] * Atmosphere, [units.Rate(row[1..], order)]);

    private Broadening? Shape()
    {
        if (Item("SRI")?.Numbers(3, 5) is { } sri)
            return sri.Count == 3 ? new Sri(sri[0], sri[1], sri[2], 1, 0) : new Sri(sri[0], sri[1], sri[2], sri[3], sri[4]);
        if (Item("TROE")?.Numbers(3, 4) is not { } troe)
            return null;
        if (troe is [_, _, _, 0])
        {
            files.Warn(
                "troe-zero",
                Item("TROE")!.Name.Span,
                "A fourth number of 0 is taken to mean that there is no such term, as in Cantera. Chemkin would add exp(0).",
                "Leave it out, or give a tiny value for Chemkin's reading."
            );
        }

        return new Troe(troe[0], troe[1], troe[2], troe.Count == 4 ? troe[3] : 0);
    }

    private Chebyshev Fit(double order)
    {
        if (
            items["CHEB"].SelectMany(item => item.Numbers()).ToArray()
                is not [>= 1 and var rows, >= 1 and var columns, .. var values]
            || !double.IsInteger(rows)
            || !double.IsInteger(columns)
            || rows * columns != values.Length
        )
        {
            throw Wrong(Item("CHEB")!.Name.Span, "CHEB needs two counts, and then as many coefficients as their product.", null);
        }

        return new Chebyshev(
            [.. Item("TCHEB")?.Numbers(2) ?? [300, 2500]],
            [.. (Item("PCHEB")?.Numbers(2) ?? [0.001, 100]).Select(pressure => pressure * Atmosphere)],
            [.. values.Chunk((int)columns)],
            units.OfRateConstant(order)
        );
    }

    private ThirdBody? Collider(bool hasOne)
    {
        Dictionary<string, double> efficiencies = [];
        foreach (var item in items[""])
        {
            string? species = equations.Find(item.Name.Text, item.Name.Span);
            if (!hasOne || written.Collider != AnySpecies)
            {
                files.Warn(
                    "idle-efficiency",
                    item.Name.Span,
                    $"This rate has no M, so the efficiency of {item.Name} is left out.",
                    "Remove it, or write M."
                );
            }
            else if (species is null)
            {
                files.Warn(
                    "unknown-collider",
                    item.Name.Span,
                    $"There is no species {item.Name}, so its efficiency is left out.",
                    "Check its name."
                );
            }
            else if (efficiencies.Remove(species, out double earlier) && earlier != item.Numbers(1)[0])
            {
                files.Warn(
                    "repeated-efficiency",
                    item.Name.Span,
                    $"{item.Name} has two efficiencies, and the last counts.",
                    "Keep one."
                );
            }

            if (species is not null)
                efficiencies[species] = item.Numbers(1)[0];
        }

        return !hasOne ? null
            : written.Collider == AnySpecies ? new ThirdBody(1, efficiencies)
            : ThirdBody.Only(written.Collider!);
    }
}
