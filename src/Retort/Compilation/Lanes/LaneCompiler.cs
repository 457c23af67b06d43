using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;

namespace Retort.Compilation;

/// <summary>Runs a program in the pair of vectors that starts at a place in a machine's memory.</summary>
internal delegate void LanePair(ref double memory);

/// <summary>Turns a short program into IL, so that its values stay in registers. It gives the interpreter's very bits.</summary>
/// <remarks>Two vectors go through side by side, since a step is one long chain of operations that wait for each other.</remarks>
internal sealed class LaneCompiler : ILaneVisitor<VectorCode>
{
    // The JIT stops optimising a method that is much longer.
    private const int LongestProgram = 600;

    private readonly LaneProgram program;
    private readonly ILGenerator il;
    private readonly Type vector;
    private readonly Type methods;
    private readonly Dictionary<string, MethodInfo> found = [];
    private readonly Dictionary<VectorCode.Term, LocalBuilder> shared = [];
    private readonly LocalBuilder?[] locals;
    private LaneInstruction current;

    private LaneCompiler(LaneProgram program, ILGenerator il)
    {
        (this.program, this.il) = (program, il);
        locals = new LocalBuilder?[program.Slots * program.Lanes];
        (vector, methods) =
            program.Width == Vector512<double>.Count ? (typeof(Vector512<double>), typeof(Vector512))
            : program.Width == Vector256<double>.Count ? (typeof(Vector256<double>), typeof(Vector256))
            : (typeof(Vector128<double>), typeof(Vector128));
    }

    /// <summary>Null if the program is better left to the interpreter.</summary>
    public static LanePair? Compile(LaneProgram program)
    {
        if (program.Code.Length > LongestProgram || Array.Exists(program.Runs, run => run.Op == LaneOp.Scalar))
            return null;

        var method = new DynamicMethod("Lanes", null, [typeof(double).MakeByRefType()], typeof(LaneCompiler).Module) { InitLocals = false };
        var compiler = new LaneCompiler(program, method.GetILGenerator());
        foreach (var run in program.Runs)
        {
            for (int i = run.First; i < run.First + run.Count; i++)
            {
                compiler.current = program.Code[i];
                LaneOperations<VectorCode, VectorCode>.Dispatch(run.Op, ref compiler);
            }
        }

        compiler.il.Emit(OpCodes.Ret);
        return method.CreateDelegate<LanePair>();
    }

    public void Visit<TOperation>()
        where TOperation : struct, ILaneOperation<VectorCode>
    {
        var (target, a, b, c, k) = current;
        foreach (int shift in (ReadOnlySpan<int>)[0, program.Width * sizeof(double)])
        {
            VectorCode result = TOperation.Apply(VectorCode.At(a + shift), VectorCode.At(b + shift), VectorCode.At(c + shift), VectorCode.Of(k));
            Store(target + shift, result.Root);
        }
    }

    private void Store(int offset, VectorCode.Term value)
    {
        bool isCell = offset < program.Cells * program.Lanes * sizeof(double);
        if (isCell)
            PushAddress(offset);
        Push(value);
        if (isCell)
            il.Emit(OpCodes.Stobj, vector);
        else
            il.Emit(OpCodes.Stloc, locals[offset / sizeof(double)] = il.DeclareLocal(vector));
    }

    private void Push(VectorCode.Term term)
    {
        if ((term.Offset is { } slot ? locals[slot / sizeof(double)] : shared.GetValueOrDefault(term)) is { } local)
        {
            il.Emit(OpCodes.Ldloc, local);
        }
        else if (term.Offset is { } offset)
        {
            PushAddress(offset);
            il.Emit(OpCodes.Ldobj, vector);
        }
        else
        {
            PushCall(term);
        }
    }

    private void PushCall(VectorCode.Term term)
    {
        Array.ForEach(term.Operands, Push);
        if (term.Constant is { } number)
            il.Emit(OpCodes.Ldc_R8, number);
        if (term.Bits is { } bits)
            il.Emit(OpCodes.Ldc_I4, bits);
        il.Emit(OpCodes.Call, found.GetValueOrDefault(term.Method) ?? (found[term.Method] = Find(term)));
        if (term.Readers < 2 || term.Constant is not null)
            return;
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, shared[term] = il.DeclareLocal(vector));
    }

    private void PushAddress(int offset)
    {
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, offset);
        il.Emit(OpCodes.Add);
    }

    private MethodInfo Find(VectorCode.Term term)
    {
        Type[] Parameters(Type each) =>
            term.Constant is not null ? [typeof(double)]
            : term.Bits is not null ? [each, typeof(int)]
            : Array.ConvertAll(term.Operands, _ => each);

        Type generic = Type.MakeGenericSignatureType(vector.GetGenericTypeDefinition(), Type.MakeGenericMethodParameter(0));
        return term.Method.StartsWith("op_", StringComparison.Ordinal)
            ? vector.GetMethod(term.Method, Parameters(vector))!
            : methods.GetMethod(term.Method, 0, Parameters(vector))
                ?? methods.GetMethod(term.Method, 1, Parameters(generic))!.MakeGenericMethod(typeof(double));
    }
}
