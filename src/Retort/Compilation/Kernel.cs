using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>Expressions as callable code. One kernel serves any number of frames and threads.</summary>
internal sealed class Kernel
{
    private readonly Tape tape;
    private readonly Routine prelude;
    private readonly Routine body;

    /// <param name="arguments">The symbols that change from call to call; all others are read from the frame.</param>
    /// <param name="outputs">What is computed.</param>
    public Kernel(IReadOnlyList<Symbol> arguments, IReadOnlyList<Expr> outputs)
    {
        tape = new Tape(arguments, outputs);
        prelude = new Routine([.. tape.Prelude], () => tape.Outputs.Concat(tape.Body.SelectMany(step => step.Reads)));
        body = new Routine([.. tape.Body], () => tape.Outputs);
    }

    /// <summary>A kernel that reads everything from the frame.</summary>
    public Kernel(params IReadOnlyList<Expr> outputs)
        : this([], outputs) { }

    public Bound Bind(double[] frame)
    {
        var bound = new Bound(this, [.. tape.Registers]);
        bound.Load(frame);
        return bound;
    }

    /// <summary>The outputs of a kernel that has no arguments.</summary>
    public double[] Evaluate(double[] frame)
    {
        var results = new double[tape.Outputs.Length];
        Bind(frame).Evaluate(results);
        return results;
    }

    /// <summary>Compiles to machine code now, and not when use has shown it worth while.</summary>
    public void Compile()
    {
        prelude.Compile();
        body.Compile();
    }

    /// <summary>A kernel with the values of one frame, for one thread.</summary>
    internal sealed class Bound(Kernel kernel, double[] registers)
    {
        /// <summary>Where the arguments are to be written before a call.</summary>
        public Span<double> Arguments => registers;

        /// <summary>Takes the values of another frame, or of the same one after it has changed.</summary>
        public void Load(double[] frame)
        {
            foreach (var (register, slot) in kernel.tape.Loads)
                registers[register] = frame[slot];
            kernel.prelude.Run(registers);
        }

        public void Evaluate(Span<double> results)
        {
            kernel.body.Run(registers);
            int[] outputs = kernel.tape.Outputs;
            for (int i = 0; i < outputs.Length; i++)
                results[i] = registers[outputs[i]];
        }

        /// <summary>One of the outputs.</summary>
        public double Evaluate(int output)
        {
            kernel.body.Run(registers);
            return registers[kernel.tape.Outputs[output]];
        }
    }
}
