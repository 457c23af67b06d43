namespace Retort.Numerics;

/// <summary>
/// Random numbers that depend only on a seed, a stream and a place in it, so that any can be drawn at any time.
/// </summary>
/// <remarks>SplitMix64: Steele, Lea and Flood (2014), OOPSLA, 453–472. Each place gets a generator of its own.</remarks>
internal struct Dice(int seed, int stream, long place)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix(Mix((ulong)seed + Step) + (ulong)(stream + 1) * Step) + (ulong)place * Step);

    /// <summary>Between 0 and 1, and never either.</summary>
    public double Uniform() => ((long)(Mix(state += Step) >> 12) + 0.5) / (1L << 52);

    /// <summary>With mean 0 and deviation 1, by the method of Box and Muller.</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(Math.Tau * Uniform());

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
