using Retort.Diagnostics;

namespace Retort.Units;

/// <summary>An exact fraction, so that powers such as 1/3 and 2/3 add up to 1.</summary>
internal readonly record struct Rational
{
    private const long LargestDenominator = 1_000_000_000;

    // Stored less one, so that the default value is 0/1.
    private readonly long denominatorLessOne;

    private Rational(long numerator, long denominator)
    {
        long divisor = GreatestCommonDivisor(Math.Abs(numerator), denominator);
        Numerator = numerator / divisor;
        denominatorLessOne = denominator / divisor - 1;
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
        : checked(new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator));

    public static Rational operator -(Rational a) => a * -1;

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) =>
        a.IsZero ? a : checked(new(a.Numerator * b.Numerator, a.Denominator * b.Denominator));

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

    private static long GreatestCommonDivisor(long a, long b)
    {
        while (b != 0)
            (a, b) = (b, a % b);
        return a;
    }
}
