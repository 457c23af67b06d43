using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>Runs a tape on intervals: forward to bound its outputs, and backward to narrow its arguments.</summary>
/// <remarks>The backward pass is HC4-revise: Benhamou, Goualard, Granvilliers and Puget (1999), ICLP, 230–244.</remarks>
internal sealed class IntervalMachine
{
    private readonly Tape tape;
    private readonly Interval[] r;
    private readonly bool[] narrowed;

    public IntervalMachine(Tape tape, double[] frame)
    {
        this.tape = tape;
        narrowed = new bool[tape.Registers.Length];

        // A constant such as 1/3 was rounded when it was made. Inputs are exact by definition.
        r = Array.ConvertAll(tape.Registers, value => double.IsInteger(value * 1024) ? value : Interval.Outward(value, value));
        foreach (var (register, slot) in tape.Loads)
            r[register] = frame[slot];
        foreach (var step in tape.Prelude)
            r[step.Target] = Apply(step);
    }

    /// <summary>Whether everything was defined and free of jumps over the box of the last forward run.</summary>
    public bool IsContinuous { get; private set; }

    public Interval Output(int index) => r[tape.Outputs[index]];

    public void Forward(Interval[] box)
    {
        IsContinuous = true;
        box.CopyTo(r, 0);
        foreach (var step in tape.Body)
            r[step.Target] = Apply(step);
    }

    /// <summary>Narrows a box to where every output can be zero; false if that is nowhere.</summary>
    public bool NarrowToZeros(Interval[] box)
    {
        Forward(box);
        Array.Clear(narrowed);
        bool possible = Array.TrueForAll(tape.Outputs, output => Narrow(output, 0));
        for (int k = tape.Body.Count - 1; k >= 0 && possible; k--)
            possible = !narrowed[tape.Body[k].Target] || Backward(tape.Body[k]);
        Array.Copy(r, box, box.Length);
        return possible;
    }

    private Interval Apply(Instruction step)
    {
        Interval a = r[step.A];
        Interval b = r[step.B];
        if (step.Op == Op.If && !a.IsEmpty)
        {
            return a.Low > 0 ? b
                : a.High <= 0 ? r[step.C]
                : Jump(b.Hull(r[step.C]));
        }

        if (a.IsEmpty || b.IsEmpty)
            return Jump(Interval.Empty);
        Interval result = step.Op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => step.A == step.B ? a.Abs() * a.Abs() : a * b,
            Op.Divide => a / b,
            Op.Negate => -a,
            Op.Min => Interval.Min(a, b),
            Op.Max => Interval.Max(a, b),
            Op.Abs => a.Abs(),
            Op.Less => Truth(a.High < b.Low, a.Low >= b.High),
            Op.LessOrEqual => Truth(a.High <= b.Low, a.Low > b.High),
            Op.Equal => Truth(a.Width == 0 && a == b, a.Intersect(b).IsEmpty),
            Op.Lookup or Op.LookupSlope => Tabulated(step, a),
            _ => Function(step, a, b),
        };
        return result.IsFinite ? result : Jump(result);
    }

    private Interval Function(Instruction step, Interval x, Interval power) =>
        step.Op switch
        {
            Op.Exp => Interval.Outward(Math.Exp(x.Low), Math.Max(Math.Exp(x.High), double.Epsilon)),
            Op.Ln => Defined(x).Map(Math.Log),
            Op.Sqrt => Defined(x).Map(Math.Sqrt),
            Op.Power when power.Width == 0 => (double.IsInteger(power.Low) ? x : Defined(x)).Pow(power.Low),
            Op.Power => Defined(x).Pow(power.Low).Hull(Defined(x).Pow(power.High)),
            Op.Atan => x.Map(Math.Atan),
            Op.Tanh => x.Map(Math.Tanh),
            Op.Erf => x.Map(Arithmetic.Erf) + new Interval(-1e-15, 1e-15),
            Op.Sin => Wave(x, Math.Sin, Math.PI / 2),
            Op.Cos => Wave(x, Math.Cos, 0),
            _ => Wave(x, Math.Sin, Math.PI / 2) / Wave(x, Math.Cos, 0),
        };

    private bool Backward(Instruction step)
    {
        Interval z = r[step.Target];
        (int a, int b) = (step.A, step.B);
        return step.Op switch
        {
            Op.Add => Narrow(a, z - r[b]) && Narrow(b, z - r[a]),
            Op.Subtract => Narrow(a, z + r[b]) && Narrow(b, r[a] - z),
            Op.Multiply when a == b => Narrow(a, Root(z, 2, r[a])),
            Op.Multiply => Narrow(a, z / r[b]) && Narrow(b, z / r[a]),
            Op.Divide => (!z.IsFinite || Narrow(a, z * r[b])) && Narrow(b, r[a] / z),
            Op.Negate => Narrow(a, -z),
            Op.Exp when z.High > 1e-300 => Narrow(
                a,
                Interval.Outward(Math.Log(z.Low), Math.Log(z.High)) + new Interval(-1e-15, 1e-15)
            ),
            Op.Sqrt => Narrow(a, z * z),
            Op.Power when r[b] is { Width: < 1e-14, Low: > 0 } power => Narrow(a, Root(z, power.Middle, r[a])),
            Op.Min => Narrow(a, Least(z, r[b])) && Narrow(b, Least(z, r[a])),
            Op.Max => Narrow(a, -Least(-z, -r[b])) && Narrow(b, -Least(-z, -r[a])),
            Op.If when r[a].Width == 0 => Narrow(r[a].Low > 0 ? b : step.C, z),
            _ => true,
        };
    }

    private bool Narrow(int register, Interval allowed)
    {
        Interval common = r[register].Intersect(allowed);
        if (tape.Varies(register) && common != r[register])
            (r[register], narrowed[register]) = (common, true);
        return !common.IsEmpty;
    }

    /// <summary>What one operand of a minimum can be, given the minimum and the other operand.</summary>
    private static Interval Least(Interval minimum, Interval other) =>
        other.Low > minimum.High ? minimum : minimum with { High = double.PositiveInfinity };

    // The reciprocal of the power is rounded, and a large logarithm magnifies that.
    private static Interval Root(Interval result, double power, Interval current) =>
        current.Low >= 0 ? result.Intersect(Interval.NonNegative).Pow(1 / power) * new Interval(1 - 1e-11, 1 + 1e-11) : current;

    private Interval Defined(Interval x) => x.Low >= 0 ? x : Jump(x.Intersect(Interval.NonNegative));

    private Interval Jump(Interval result)
    {
        IsContinuous = false;
        return result;
    }

    private Interval Truth(bool surely, bool never) =>
        surely ? 1
        : never ? 0
        : Jump(new Interval(0, 1));

    private Interval Tabulated(Instruction step, Interval x)
    {
        LookupTable table = step.Table!;
        int first = table.PieceOf(x.Low);
        int last = table.PieceOf(x.High);
        Interval values = ((Interval)table.At(x.Low)).Hull(table.At(x.High));
        Interval slopes = table.Slope(first);
        for (int i = first + 1; i <= last; i++)
        {
            values = values.Hull(table.Values[i]);
            slopes = slopes.Hull(table.Slope(i));
            IsContinuous &= i == 0 || table.Points[i] > table.Points[i - 1];
        }
        Interval range = step.Op == Op.Lookup ? values : slopes;
        return range + new Interval(-1e-14, 1e-14) * range.Magnitude;
    }

    private static Interval Wave(Interval x, Func<double, double> wave, double crest)
    {
        bool Reaches(double phase) =>
            Math.Floor((x.High - phase) / Math.Tau + 1e-9) >= Math.Ceiling((x.Low - phase) / Math.Tau - 1e-9);

        return Interval.Outward(
            Reaches(crest + Math.PI) ? -1 : Math.Min(wave(x.Low), wave(x.High)),
            Reaches(crest) ? 1 : Math.Max(wave(x.Low), wave(x.High))
        );
    }
}
