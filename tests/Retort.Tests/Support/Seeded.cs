using CsCheck;

namespace Retort.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same draws in every run; CsCheck's own seed fixes only the first draw.</summary>
    public static void ForAll<T>(this Gen<T> generator, int draws, Action<T> property)
    {
        var source = new PCG(1, 2024);
        for (int draw = 0; draw < draws; draw++)
        {
            T value = generator.Generate(source, null, out _);
            Exception? failure = Record.Exception(() => property(value));
            if (failure is not null)
                Assert.Fail($"Draw {draw}, {Check.Print(value)}: {failure}");
        }
    }

    /// <summary>Evenly spread numbers. CsCheck's ranges favour round values, which land on kinks and singularities.</summary>
    public static Gen<double> Between(double low, double high) =>
        Gen.Int[1, 1_000_002].Select(n => low + (high - low) * n / 1_000_003);
}
