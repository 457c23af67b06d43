using System.Reflection;
using System.Reflection.Emit;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>Turns instructions into IL, which the JIT turns into machine code.</summary>
internal sealed class ILCompiler
{
    // The JIT stops optimising very large methods, so long code is emitted as several.
    private const int ChunkLength = 400;

    private readonly ILGenerator il;
    private readonly Dictionary<int, LocalBuilder> locals = [];
    private readonly List<LookupTable> tables = [];

    private ILCompiler(ILGenerator il) => this.il = il;

    /// <summary>
    /// Only the registers among <paramref name="results"/> are sure to be written; the rest may live in the processor.
    /// </summary>
    public static Action<double[]> Compile(Instruction[] code, IEnumerable<int> results)
    {
        HashSet<int> readLater = [.. results];
        Action<double[]>? whole = null;
        foreach (var chunk in code.Chunk(ChunkLength).Reverse())
        {
            whole = CompileChunk(chunk, readLater) + whole;
            readLater.UnionWith(chunk.SelectMany(step => step.Reads));
        }
        return whole ?? (_ => { });
    }

    private static Action<double[]> CompileChunk(Instruction[] chunk, HashSet<int> readLater)
    {
        var method = new DynamicMethod(
            "Equations",
            null,
            [typeof(LookupTable[]), typeof(double[])],
            typeof(ILCompiler).Module,
            true
        );
        var compiler = new ILCompiler(method.GetILGenerator());
        foreach (var step in chunk)
            compiler.Emit(step, readLater.Contains(step.Target));
        compiler.il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Action<double[]>>(compiler.tables.ToArray());
    }

    private void Emit(Instruction step, bool store)
    {
        if (step.Table is not null)
            LoadTable(step.Table);
        MethodInfo? function = FunctionFor(step.Op);
        int operands = function?.GetParameters().Length ?? (step.Op == Op.Negate ? 1 : 2);
        foreach (int register in new[] { step.A, step.B, step.C }.Take(operands))
            Load(register);
        if (function is null)
            il.Emit(OpCodeFor(step.Op));
        else
            il.Emit(OpCodes.Call, function);

        il.Emit(OpCodes.Stloc, locals[step.Target] = il.DeclareLocal(typeof(double)));
        if (store)
            Store(step.Target);
    }

    private void Load(int register)
    {
        if (locals.TryGetValue(register, out var local))
        {
            il.Emit(OpCodes.Ldloc, local);
            return;
        }
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldc_I4, register);
        il.Emit(OpCodes.Ldelem_R8);
    }

    private void Store(int register)
    {
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldc_I4, register);
        il.Emit(OpCodes.Ldloc, locals[register]);
        il.Emit(OpCodes.Stelem_R8);
    }

    private void LoadTable(LookupTable table)
    {
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, tables.Count);
        il.Emit(OpCodes.Ldelem_Ref);
        tables.Add(table);
    }

    private static OpCode OpCodeFor(Op op) =>
        op switch
        {
            Op.Add => OpCodes.Add,
            Op.Subtract => OpCodes.Sub,
            Op.Multiply => OpCodes.Mul,
            Op.Divide => OpCodes.Div,
            _ => OpCodes.Neg,
        };

    private static MethodInfo? FunctionFor(Op op) =>
        op switch
        {
            Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate => null,
            Op.Power => typeof(Math).GetMethod(nameof(Math.Pow)),
            Op.Ln => typeof(Math).GetMethod(nameof(Math.Log), [typeof(double)]),
            Op.Min or Op.Max => typeof(Math).GetMethod(op.ToString(), [typeof(double), typeof(double)]),
            Op.Erf or Op.Less or Op.LessOrEqual or Op.Equal or Op.If => typeof(Arithmetic).GetMethod(op.ToString()),
            Op.Lookup => typeof(LookupTable).GetMethod(nameof(LookupTable.At)),
            Op.LookupSlope => typeof(LookupTable).GetMethod(nameof(LookupTable.SlopeAt)),
            _ => typeof(Math).GetMethod(op.ToString(), [typeof(double)]) ?? throw new ArgumentOutOfRangeException(nameof(op)),
        };
}
