namespace Retort.Diagnostics;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The form in which Retort's own keys and words are compared: lower case, with - for _ or a blank.</summary>
    public static string Fold(string word) => Typeset.Plain(word).ToLowerInvariant().Replace('_', '-').Replace(' ', '-');

    /// <summary>The known word that is a slip of the fingers away, if any.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        string? best = null;
        double least = Math.Clamp(word.Length / 3, 1, 3) + 0.5;
        foreach (string candidate in known)
        {
            if (Math.Abs(candidate.Length - word.Length) > least)
                continue;
            double distance = Distance(word, candidate);
            if (distance < least && distance < Math.Max(word.Length, candidate.Length))
                (best, least) = (candidate, distance);
        }
        return best;
    }

    /// <summary>"Did you mean …?", or else the remedy to fall back on.</summary>
    public static string Suggest(string word, IEnumerable<string> known, string otherwise) =>
        Nearest(word, known) is { } nearest ? $"Did you mean '{nearest}'?" : otherwise;

    // Edit distance with transpositions; a change of letter case costs little.
    private static double Distance(string a, string b)
    {
        var cost = new double[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }
                double gap = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                cost[i, j] = Math.Min(gap, cost[i - 1, j - 1] + Substitution(a[i - 1], b[j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }

    private static double Substitution(char a, char b) =>
        a == b ? 0
        : char.ToLowerInvariant(a) == char.ToLowerInvariant(b) ? 0.1
        : 1;
}
