using Retort.Diagnostics;

namespace Retort.Units;

/// <summary>An exact fraction, so that powers such as 1/3 and 2/3 add up to 1.</summary>
internal readonly record struct Rational
{
    private const long LargestDenominator = 1_000_000_000;

    // Stored less one, so that the default value is 0/1.
    private readonly long denominatorLessOne;

    private Rational(Int128 numerator, Int128 denominator)
    {
        Int128 divisor = GreatestCommonDivisor(Int128.Abs(numerator), denominator);
        Numerator = checked((long)(numerator / divisor));
        denominatorLessOne = checked((long)(denominator / divisor)) - 1;
    }

    private Rational(long whole) => Numerator = whole;

    public long Numerator { get; }

    public long Denominator => denominatorLessOne + 1;

    public double Value => (double)Numerator / Denominator;

    public bool IsZero => Numerator == 0;

    public static implicit operator Rational(int whole) => new(whole);

    public static Rational operator +(Rational a, Rational b) =>
        b.IsZero ? a
        : a.IsZero ? b
        : new((Int128)a.Numerator * b.Denominator + (Int128)b.Numerator * a.Denominator, (Int128)a.Denominator * b.Denominator);

    public static Rational operator -(Rational a) => a * -1;

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) =>
        a.IsZero ? a : new((Int128)a.Numerator * b.Numerator, (Int128)a.Denominator * b.Denominator);

    /// <summary>The simplest fraction that equals a number to within rounding, by continued fractions.</summary>
    /// <exception cref="OverflowException">The number is not finite, or far too large for a power.</exception>
    public static Rational Near(double value)
    {
        if (!(Math.Abs(value) < 1e6))
            throw new OverflowException();
        (long p, long q, long previousP, long previousQ) = (1, 0, 0, 1);
        double rest = value;
        while (true)
        {
            double whole = Math.Floor(rest);
            if (whole * q + previousQ > LargestDenominator)
                break;
            (p, q, previousP, previousQ) = ((long)whole * p + previousP, (long)whole * q + previousQ, p, q);
            if (Math.Abs((double)p / q - value) <= 1e-13 * Math.Max(1, Math.Abs(value)))
                break;
            rest = 1 / (rest - whole);
        }
        return new Rational(p, q);
    }

    /// <summary>As an exponent is typed: 2, 1.5 or (1/3).</summary>
    public override string ToString() =>
        LargestDenominator % Denominator == 0
            ? Prose.Number(Value, 12)
            : $"({Prose.Count(Numerator)}/{Prose.Count(Denominator)})";

    private static Int128 GreatestCommonDivisor(Int128 a, Int128 b)
    {
        while (b != 0)
            (a, b) = (b, a % b);
        return a;
    }
}
