using Retort.Cases;
using Retort.Studies;

namespace Retort.Workbench;

/// <summary>One drag of one slider, during which the compiled model is used again and again.</summary>
internal sealed class Drag(Knob knob)
{
    private Derived? idle;

    public Knob Knob => knob;

    /// <summary>Null if this value needs a derivation of its own.</summary>
    /// <param name="current">The case with the slider's number in its text.</param>
    /// <param name="number">That number.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Outcome? Solve(Func<Case> current, double number, Action<double> progress, CancellationToken cancellation)
    {
        // Which reactions can run, and which way, is decided when the equations are derived.
        double value = knob.Unit.ToSI(number);
        if (knob.Input is null || value == 0)
            return null;

        // A solve that was cancelled may still be using the model, and then this one makes its own.
        Derived? derived = Interlocked.Exchange(ref idle, null);
        if (derived?.Sign != Math.Sign(value))
            derived = new Derived(Derive(current()), Math.Sign(value));
        try
        {
            return derived.Slide?.Solve(value, progress, cancellation);
        }
        finally
        {
            idle = derived;
        }
    }

    private Slide? Derive(Case current) =>
        current.Definition is { } definition && definition.Inputs.All[knob.Input!.Value] is TextValue input
            ? Slide.Of(definition, input)
            : null;

    private sealed record Derived(Slide? Slide, int Sign);
}
