namespace Retort.Numerics;

/// <summary>A closed range of reals. Every operation rounds outward, so its result holds all true results.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static readonly Interval Everything = new(double.NegativeInfinity, double.PositiveInfinity);
    public static readonly Interval NonNegative = new(0, double.PositiveInfinity);
    public static readonly Interval Empty = new(double.PositiveInfinity, double.NegativeInfinity);

    // Two units in the last place, which covers the library's exp, log and pow as well.
    private const double Rounding = 4.5e-16;

    public bool IsEmpty => !(Low <= High);

    public bool IsFinite => double.IsFinite(Low) && double.IsFinite(High);

    public double Width => High - Low;

    public double Middle => Low + (High - Low) / 2;

    public double Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    public static implicit operator Interval(double value) => new(value, value);

    public static Interval operator +(Interval a, Interval b) => Outward(a.Low + b.Low, a.High + b.High);

    public static Interval operator -(Interval a, Interval b) => Outward(a.Low - b.High, a.High - b.Low);

    public static Interval operator -(Interval a) => new(-a.High, -a.Low);

    public static Interval operator *(Interval a, Interval b)
    {
        if (a.Low >= 0 && b.Low >= 0)
            return Outward(Times(a.Low, b.Low), Times(a.High, b.High));
        double p = Times(a.Low, b.Low);
        double q = Times(a.Low, b.High);
        double r = Times(a.High, b.Low);
        double s = Times(a.High, b.High);
        return Outward(Math.Min(Math.Min(p, q), Math.Min(r, s)), Math.Max(Math.Max(p, q), Math.Max(r, s)));
    }

    public static Interval operator /(Interval a, Interval b)
    {
        if (b.Low > 0 || b.High < 0)
            return a * Outward(1 / b.High, 1 / b.Low);
        if (a.Contains(0) || (b.Low < 0 && b.High > 0) || b.Width == 0)
            return Everything;
        return a * (b.Low == 0 ? Outward(1 / b.High, double.PositiveInfinity) : Outward(double.NegativeInfinity, 1 / b.Low));
    }

    /// <summary>
    /// The range between two computed ends, widened by their rounding. An end that is undefined becomes infinite.
    /// </summary>
    public static Interval Outward(double low, double high)
    {
        low *= low > 0 ? 1 - Rounding : 1 + Rounding;
        high *= high > 0 ? 1 + Rounding : 1 - Rounding;
        return new Interval(
            double.IsNaN(low) ? double.NegativeInfinity : Math.Min(low, double.MaxValue),
            double.IsNaN(high) ? double.PositiveInfinity : Math.Max(high, double.MinValue)
        );
    }

    public static Interval Min(Interval a, Interval b) => new(Math.Min(a.Low, b.Low), Math.Min(a.High, b.High));

    public static Interval Max(Interval a, Interval b) => new(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High));

    public bool Contains(double x) => Low <= x && x <= High;

    public Interval Intersect(Interval other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));

    public Interval Hull(Interval other) =>
        IsEmpty ? other
        : other.IsEmpty ? this
        : new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>The image under a rising function.</summary>
    public Interval Map(Func<double, double> rising) => IsEmpty ? Empty : Outward(rising(Low), rising(High));

    public Interval Abs() =>
        Low >= 0 ? this
        : High <= 0 ? -this
        : new(0, Magnitude);

    /// <summary>A fractional power is taken of the part that is not negative.</summary>
    public Interval Pow(double power)
    {
        if (power < 0)
            return Pow(-power) is { IsEmpty: false } positive ? 1 / positive : Empty;
        Interval bases =
            !double.IsInteger(power) ? Intersect(NonNegative)
            : double.IsEvenInteger(power) ? Abs()
            : this;
        return bases.IsEmpty ? Empty : Outward(Math.Pow(bases.Low, power), Math.Pow(bases.High, power));
    }

    // Zero times an unbounded end is zero, and a product that underflows must not be mistaken for one.
    private static double Times(double a, double b)
    {
        double product = a * b;
        return a == 0 || b == 0 ? 0
            : product == 0 ? Math.CopySign(double.Epsilon, product)
            : product;
    }
}
