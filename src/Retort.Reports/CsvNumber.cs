using System.Text;
using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>A number to twelve digits as <see cref="Prose.Number"/> spells it, several times faster.</summary>
/// <remarks>It rounds a product of doubles, so the last digit can be out by one where the thirteenth is a five.</remarks>
internal static class CsvNumber
{
    public const int MostBytes = 24;

    private const int Digits = 12;
    private const int LargestExponent = 60;
    private const long Limit = 1_000_000_000_000;

    private static readonly double[] PowersOfTen = Powers();

    /// <summary>Returns the number of bytes written: none for a value that is undefined.</summary>
    public static int Write(double value, Span<byte> text)
    {
        double size = Math.Abs(value);
        if (!(size is > 1e-45 and < 1e45))
            return double.IsFinite(value) ? Encoding.ASCII.GetBytes(Prose.Number(value, Digits), text) : 0;

        int sign = value < 0 ? 1 : 0;
        text[0] = (byte)'-';
        var (digits, exponent) = Rounded(size);
        return sign
            + (
                exponent is > -5 and < Digits ? Plain(digits, exponent, text[sign..]) : Scientific(digits, exponent, text[sign..])
            );
    }

    private static (long Digits, int Exponent) Rounded(double size)
    {
        // 78913 / 2¹⁸ is log₁₀ 2, so this is the decimal exponent or one less.
        int exponent = (((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 78913) >> 18;
        long digits = (long)(size * PowersOfTen[LargestExponent + Digits - 1 - exponent] + 0.5);
        return digits < Limit
            ? (digits, exponent)
            : ((long)(size * PowersOfTen[LargestExponent + Digits - 2 - exponent] + 0.5), exponent + 1);
    }

    private static int Plain(long digits, int exponent, Span<byte> text)
    {
        if (exponent < 0)
        {
            "0.000"u8.CopyTo(text);
            Spell(digits, text[(1 - exponent)..]);
            return Trimmed(text, 1 - exponent + Digits);
        }

        Spell(digits, text[1..]);
        for (int i = 0; i <= exponent; i++)
            text[i] = text[i + 1];
        text[exponent + 1] = (byte)'.';
        return Trimmed(text, Digits + 1);
    }

    private static int Scientific(long digits, int exponent, Span<byte> text)
    {
        int length = Plain(digits, 0, text);
        text[length++] = (byte)'e';
        exponent.TryFormat(text[length..], out int written, default, System.Globalization.CultureInfo.InvariantCulture);
        return length + written;
    }

    // Two halves, whose divisions the processor can overlap.
    private static void Spell(long digits, Span<byte> text)
    {
        uint high = (uint)(digits / 1_000_000);
        uint low = (uint)(digits - high * 1_000_000L);
        for (int i = Digits / 2 - 1; i >= 0; i--)
        {
            (high, uint first) = Math.DivRem(high, 10);
            (low, uint second) = Math.DivRem(low, 10);
            text[i] = (byte)('0' + first);
            text[i + Digits / 2] = (byte)('0' + second);
        }
    }

    private static int Trimmed(Span<byte> text, int length)
    {
        while (text[length - 1] == '0')
            length--;
        return text[length - 1] == '.' ? length - 1 : length;
    }

    private static double[] Powers()
    {
        var powers = new double[2 * LargestExponent];
        for (int i = 0; i < powers.Length; i++)
            powers[i] = Math.Pow(10, i - LargestExponent);
        return powers;
    }
}
