using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>A case that is derived and compiled once, and solved for one value of an input after another.</summary>
/// <remarks>It holds the latest value, so only one solve may use it at a time.</remarks>
internal sealed class Slide(Model model, Input input)
{
    /// <summary>Null if the case is wrong, or if each value needs its own derivation.</summary>
    public static Slide? Of(CaseDefinition definition, TextValue value)
    {
        // A fit leaves its estimates in the model, and an alias in YAML gives several inputs one text.
        if (definition.Fit is not null || definition.Inputs.All.Count(other => other.Span == value.Span) > 1)
            return null;

        // The data of species are checked, and warnings are worded, with the numbers that the equations are derived with.
        var messages = new DiagnosticBag();
        Model? model = Model.Derive(definition with { Slid = value }, messages);
        if (messages.InOrder().Count > 0 || value.Path.Text.StartsWith("species.", StringComparison.Ordinal))
            return null;

        return model?.Inputs.Binder is { Structural.Count: 0 } binder && binder.BindUnchanged(value).Expr is Input input
            ? new Slide(model, input)
            : null;
    }

    /// <param name="value">The input, in SI.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Outcome Solve(double value, Action<double> progress, CancellationToken cancellation)
    {
        model.Inputs.Symbols.Nominal[input.Slot] = value;
        return new Job(model, null, new DiagnosticBag()).Run(Delivery.Whole, progress, cancellation);
    }
}
