using System.Globalization;
using System.Text.RegularExpressions;

namespace Retort.Tests;

/// <summary>Spoils good inputs a little, in the same way in every run.</summary>
internal static partial class Mutator
{
    private static readonly string[] Pieces =
    [
        .. "()[]{}+-*/^=<>,.:;!#&%'\"|_ \t\n\\0e²⁻×·−“½→°µ₂\ud835".Select(c => c.ToString()),
        .. "** <=> -> (+M) ×10^ 1e308 1e-320 1e999 99999999999999999999 0.0 -1 1/0 NaN Infinity 𝑘 in if and not then END".Split(
            ' '
        ),
    ];

    /// <summary>RETORT_FUZZ=100 makes every run a hundred times as long.</summary>
    private static int Factor =>
        int.Parse(Environment.GetEnvironmentVariable("RETORT_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    /// <summary>Tries spoilt texts. Some must be accepted and some refused, or the run has tested little.</summary>
    public static void Try(IReadOnlyList<string> seeds, int draws, Func<string, bool> isAccepted)
    {
        Assert.All(seeds, seed => Assert.True(isAccepted(seed), seed));
        var dice = new Random(2024);
        int accepted = 0;
        draws *= Factor;
        for (int draw = 0; draw < draws; draw++)
        {
            string text = Pick(seeds, dice);
            for (int changes = dice.Next(1, 4); changes > 0; changes--)
                text = Changed(text, Pick(seeds, dice), dice);
            if (Record.Exception(() => accepted += isAccepted(text) ? 1 : 0) is { } failure)
                Assert.Fail($"Draw {draw}:\n{text}\n{failure}");
        }

        Assert.InRange(accepted, draws / 50, draws - draws / 50);
    }

    private static string Changed(string text, string donor, Random dice)
    {
        Regex unit = dice.Next(4) == 0 ? Line() : Token();
        if (unit.Matches(text) is not { Count: > 0 } places)
            return donor;
        Match place = Pick(places, dice);
        string other = Pick(unit.Matches(donor), dice).Value;
        string replacement = dice.Next(8) switch
        {
            0 => "",
            1 => place.Value[..dice.Next(place.Length)],
            2 => string.Concat(Enumerable.Repeat(place.Value, dice.Next(10) == 0 ? 200 : 2)),
            3 => other,
            4 => place.Value + other,
            5 => Pick(Pieces, dice) + place.Value,
            _ => Pick(Pieces, dice),
        };
        return text[..place.Index] + replacement + text[(place.Index + place.Length)..];
    }

    private static T Pick<T>(IReadOnlyList<T> items, Random dice) => items[dice.Next(items.Count)];

    [GeneratedRegex(@"[0-9.]+([eE][-+]?[0-9]+)?|\w+|\S")]
    private static partial Regex Token();

    [GeneratedRegex(@".+\n?")]
    private static partial Regex Line();
}
