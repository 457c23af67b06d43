namespace Retort.Tests;

internal static class Polymath
{
    /// <summary>A program whose lines are parted by semicolons.</summary>
    public static Case Program(string lines) => Case.Parse(lines.Replace(';', '\n'), "test.pol");
}
