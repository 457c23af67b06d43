namespace Retort.Compilation;

/// <summary>A vector that is yet to be computed, as a formula in the runtime's own vector methods.</summary>
/// <remarks>It stands in for a width in <see cref="LaneOperations{T, TSimd}"/>, which then spell themselves out.</remarks>
internal readonly record struct VectorCode(VectorCode.Term Root) : ISimd<VectorCode>
{
    public static VectorCode Of(double value) => new(new Term("", []) { Constant = value });

    public static VectorCode Add(VectorCode a, VectorCode b) => Call("op_Addition", a, b);

    public static VectorCode Subtract(VectorCode a, VectorCode b) => Call("op_Subtraction", a, b);

    public static VectorCode Multiply(VectorCode a, VectorCode b) => a.Root.Constant == 1 ? b : Call("op_Multiply", a, b);

    public static VectorCode Divide(VectorCode a, VectorCode b) => Call("op_Division", a, b);

    public static VectorCode MultiplyAdd(VectorCode a, VectorCode b, VectorCode c) =>
        a.Root.Constant switch
        {
            1 => Add(b, c),
            -1 => Subtract(c, b),
            _ => Call("MultiplyAddEstimate", a, b, c),
        };

    public static VectorCode Sqrt(VectorCode a) => Call("Sqrt", a);

    public static VectorCode Abs(VectorCode a) => Call("Abs", a);

    public static VectorCode Log(VectorCode a) => Call("Log", a);

    public static VectorCode Min(VectorCode a, VectorCode b) => Call("MinNative", a, b);

    public static VectorCode Max(VectorCode a, VectorCode b) => Call("MaxNative", a, b);

    public static VectorCode Less(VectorCode a, VectorCode b) => Call("LessThan", a, b);

    public static VectorCode LessOrEqual(VectorCode a, VectorCode b) => Call("LessThanOrEqual", a, b);

    public static VectorCode Equal(VectorCode a, VectorCode b) => Call("Equals", a, b);

    public static VectorCode Select(VectorCode mask, VectorCode a, VectorCode b) => Call("ConditionalSelect", mask, a, b);

    public static VectorCode Or(VectorCode a, VectorCode b) => Call("op_BitwiseOr", a, b);

    public static VectorCode IsNaN(VectorCode a) => Call("IsNaN", a);

    public static VectorCode ShiftLeft(VectorCode a, int bits) => new(new Term("op_LeftShift", [a.Root]) { Bits = bits });

    public static VectorCode ShiftRight(VectorCode a, int bits) =>
        new(new Term("op_UnsignedRightShift", [a.Root]) { Bits = bits });

    /// <summary>The vector in a slot.</summary>
    public static VectorCode At(int offset) => new(new Term("", []) { Offset = offset });

    private static VectorCode Call(string method, params VectorCode[] operands)
    {
        var terms = new Term[operands.Length];
        for (int i = 0; i < terms.Length; i++)
            terms[i] = operands[i].Root;
        return new(new Term(method, terms));
    }

    internal sealed class Term
    {
        public Term(string method, Term[] operands)
        {
            (Method, Operands) = (method, operands);
            foreach (var operand in operands)
                operand.Readers++;
        }

        public string Method { get; }

        public Term[] Operands { get; }

        public int Readers { get; private set; }

        public double? Constant { get; init; }

        public int? Bits { get; init; }

        public int? Offset { get; init; }
    }
}
