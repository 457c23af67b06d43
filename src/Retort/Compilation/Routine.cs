using System.Runtime.CompilerServices;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>Runs instructions: interpreted at first, and as machine code once that has paid for itself.</summary>
/// <remarks>Both do the same operations in the same order, so the moment of the change never shows in an answer.</remarks>
/// <param name="code">The instructions.</param>
/// <param name="results">The registers that are read afterwards.</param>
internal sealed class Routine(Instruction[] code, Func<IEnumerable<int>> results)
{
    // Compiling costs about as much as interpreting the code a few thousand times, plus a start-up charge.
    private readonly long runsBeforeCompiling = 3000 + 1_000_000 / (code.Length + 1);
    private long runs;
    private Action<double[]>? compiled;

    public void Run(double[] registers)
    {
        if (compiled is not null)
        {
            compiled(registers);
            return;
        }
        Interpret(registers);

        // Threads may lose counts to each other, which only delays the change.
        if (++runs == runsBeforeCompiling && RuntimeFeature.IsDynamicCodeCompiled)
            Compile();
    }

    // Beside a call, the rest costs nothing.
    public void Compile() =>
        compiled = Array.Exists(code, step => step.Op == Op.Call) ? null : ILCompiler.Compile(code, results());

    private void Interpret(double[] r)
    {
        foreach (var step in code)
        {
            r[step.Target] = step.Op switch
            {
                Op.Multiply => r[step.A] * r[step.B],
                Op.Add => r[step.A] + r[step.B],
                Op.Subtract => r[step.A] - r[step.B],
                Op.Divide => r[step.A] / r[step.B],
                Op.Negate => -r[step.A],
                Op.Call => step.Site!.Run(r, step.Target),
                _ => Arithmetic.Apply(step.Op, r[step.A], r[step.B], r[step.C], step.Table),
            };
        }
    }
}
