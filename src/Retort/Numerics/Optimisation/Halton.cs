namespace Retort.Numerics;

/// <summary>Points that fill a cube evenly, however many are taken.</summary>
internal static class Halton
{
    private static readonly int[] Primes =
    [
        .. Enumerable.Range(2, 550).Where(n => Enumerable.Range(2, n - 2).All(d => n % d != 0)),
    ];

    /// <summary>One point, with coordinates from 0 to 1, in up to 100 dimensions.</summary>
    public static double[] Point(int index, int dimensions) =>
        Array.ConvertAll(Primes[..dimensions], prime => Mirrored(index, prime));

    private static double Mirrored(int index, int prime) =>
        index == 0 ? 0 : (index % prime + Mirrored(index / prime, prime)) / prime;
}
