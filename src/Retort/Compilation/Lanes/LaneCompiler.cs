using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Retort.Compilation;

/// <summary>Runs a program in one pair of vectors.</summary>
/// <param name="cells">Where the pair starts in a machine's first cell.</param>
/// <param name="scratch">Aligned room for a pair in every slot, and after that a vector for each constant.</param>
internal delegate void LanePair(ref double cells, ref double scratch);

/// <param name="Run">The machine code.</param>
/// <param name="Scratch">What its scratch must hold at first.</param>
internal sealed record LaneCode(LanePair Run, double[] Scratch);

/// <summary>Turns a short program into IL, so that its values stay in registers. It gives the interpreter's very bits.</summary>
/// <remarks>
/// Two vectors go through side by side, since a step is one long chain of operations that wait for each other. No more
/// locals are alive than the processor has registers: the JIT would spill the rest across cache lines, at twice the cost.
/// </remarks>
internal sealed class LaneCompiler : ILaneVisitor<VectorCode>
{
    // The JIT stops optimising a method that is much longer.
    private const int LongestProgram = 600;

    // Those of the processor, less some for the operation at hand.
    private static readonly int Registers = Avx512F.IsSupported || AdvSimd.IsSupported ? 26 : 10;

    private readonly LaneProgram program;
    private readonly ILGenerator il;
    private readonly Type vector;
    private readonly Type methods;
    private readonly Dictionary<string, MethodInfo> found = [];
    private readonly Dictionary<VectorCode.Term, LocalBuilder> shared = [];
    private readonly int slotBytes;

    // The values that are in locals, by their place in the machine.
    private readonly Dictionary<int, LocalBuilder> held = [];
    private readonly Dictionary<double, int> constants = [];
    private readonly List<double> scratch;
    private int position;

    private LaneCompiler(LaneProgram program, ILGenerator il)
    {
        (this.program, this.il) = (program, il);
        slotBytes = program.Lanes * sizeof(double);
        scratch = [.. new double[program.Slots * 2 * program.Width]];
        (vector, methods) =
            program.Width == Vector512<double>.Count ? (typeof(Vector512<double>), typeof(Vector512))
            : program.Width == Vector256<double>.Count ? (typeof(Vector256<double>), typeof(Vector256))
            : (typeof(Vector128<double>), typeof(Vector128));
    }

    private int VectorBytes => program.Width * sizeof(double);

    /// <summary>Null if the program is better left to the interpreter.</summary>
    public static LaneCode? Compile(LaneProgram program)
    {
        if (program.Code.Length > LongestProgram || Array.Exists(program.Runs, run => run.Op == LaneOp.Scalar))
            return null;

        Type place = typeof(double).MakeByRefType();
        var method = new DynamicMethod("Lanes", null, [place, place], typeof(LaneCompiler).Module) { InitLocals = false };
        var compiler = new LaneCompiler(program, method.GetILGenerator());
        foreach (var run in program.Runs)
        {
            for (; compiler.position < run.First + run.Count; compiler.position++)
                LaneOperations<VectorCode, VectorCode>.Dispatch(run.Op, ref compiler);
        }

        compiler.il.Emit(OpCodes.Ret);
        return new LaneCode(method.CreateDelegate<LanePair>(), [.. compiler.scratch]);
    }

    public void Visit<TOperation>()
        where TOperation : struct, ILaneOperation<VectorCode>
    {
        var (target, a, b, c, k) = program.Code[position];
        for (int shift = 0; shift < 2 * VectorBytes; shift += VectorBytes)
        {
            VectorCode result = TOperation.Apply(Operand(a + shift), Operand(b + shift), Operand(c + shift), VectorCode.Of(k));
            Store(target + shift, result.Root);
        }

        SetAside();
    }

    private VectorCode Operand(int offset) =>
        program.Constants.TryGetValue(offset / slotBytes, out double value) ? VectorCode.Of(value) : VectorCode.At(offset);

    private bool IsCell(int offset) => offset / slotBytes < program.Cells;

    private void Store(int offset, VectorCode.Term value)
    {
        if (IsCell(offset))
            PushAddress(offset);
        Push(value);
        if (IsCell(offset))
            il.Emit(OpCodes.Stobj, vector);
        else
            il.Emit(OpCodes.Stloc, held[offset] = il.DeclareLocal(vector));
    }

    /// <summary>Forgets the values that are dead, and writes to memory those that are needed last.</summary>
    private void SetAside()
    {
        int[] offsets = [.. held.Keys];
        int[] reads = Array.ConvertAll(offsets, NextRead);
        Array.Sort(reads, offsets);
        for (int i = 0; i < offsets.Length; i++)
        {
            if (i < Registers && reads[i] < int.MaxValue)
                continue;
            held.Remove(offsets[i], out LocalBuilder? local);
            if (reads[i] == int.MaxValue)
                continue;
            PushAddress(offsets[i]);
            il.Emit(OpCodes.Ldloc, local!);
            il.Emit(OpCodes.Stobj, vector);
        }
    }

    private int NextRead(int offset)
    {
        int slot = offset - offset % slotBytes;
        for (int later = position + 1; later < program.Code.Length; later++)
        {
            var (target, a, b, c, _) = program.Code[later];
            if (a == slot || b == slot || c == slot)
                return later;
            if (target == slot)
                break;
        }

        return int.MaxValue;
    }

    private void Push(VectorCode.Term term)
    {
        if ((term.Offset is { } place ? held.GetValueOrDefault(place) : shared.GetValueOrDefault(term)) is { } local)
        {
            il.Emit(OpCodes.Ldloc, local);
        }
        else if (term.Offset is { } offset)
        {
            PushAddress(offset);
            il.Emit(OpCodes.Ldobj, vector);
        }
        else if (term.Constant is { } number)
        {
            PushConstant(number);
        }
        else
        {
            PushCall(term);
        }
    }

    // The JIT would keep a literal in a register, of which there is none to spare.
    private void PushConstant(double value)
    {
        if (constants.TryAdd(value, scratch.Count * sizeof(double)))
            scratch.AddRange(Columns.Filled(value, program.Width));
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldc_I4, constants[value]);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Ldobj, vector);
    }

    private void PushCall(VectorCode.Term term)
    {
        Array.ForEach(term.Operands, Push);
        if (term.Bits is { } bits)
            il.Emit(OpCodes.Ldc_I4, bits);
        il.Emit(OpCodes.Call, found.GetValueOrDefault(term.Method) ?? (found[term.Method] = Find(term)));
        if (term.Readers < 2)
            return;
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, shared[term] = il.DeclareLocal(vector));
    }

    private void PushAddress(int offset)
    {
        il.Emit(IsCell(offset) ? OpCodes.Ldarg_0 : OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldc_I4, IsCell(offset) ? offset : offset / slotBytes * 2 * VectorBytes + offset % slotBytes);
        il.Emit(OpCodes.Add);
    }

    private MethodInfo Find(VectorCode.Term term)
    {
        Type[] Parameters(Type each) => term.Bits is not null ? [each, typeof(int)] : Array.ConvertAll(term.Operands, _ => each);

        Type generic = Type.MakeGenericSignatureType(vector.GetGenericTypeDefinition(), Type.MakeGenericMethodParameter(0));
        return term.Method.StartsWith("op_", StringComparison.Ordinal)
            ? vector.GetMethod(term.Method, Parameters(vector))!
            : methods.GetMethod(term.Method, 0, Parameters(vector))
                ?? methods.GetMethod(term.Method, 1, Parameters(generic))!.MakeGenericMethod(typeof(double));
    }
}
