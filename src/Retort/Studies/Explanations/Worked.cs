using Retort.Cases;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>The numbers of a solved case that its closed forms are set against.</summary>
internal sealed class Worked(Model model, double[] frame)
{
    private bool IsPerMass => model.System.Reactions[0].Law.IsPerMass;

    /// <summary>t in a batch, V/v₀ in a flow, or W/v₀ for rates per catalyst mass; null where there is no such measure.</summary>
    public Glyph? SpaceTime =>
        model.System.Reactions.Count == 0 || model.System.Reactions.Any(reaction => reaction.Law.IsPerMass != IsPerMass)
            ? null
            : model.Sheet.Reactors[0].Definition switch
            {
                { Kind: ReactorKind.Batch } when !IsPerMass => new Glyph("t", "", Of(VariableKind.Time)),
                { Kind: ReactorKind.Cstr or ReactorKind.Pfr or ReactorKind.PackedBed, Start: null } => IsPerMass
                    ? new Glyph("tau", "W", Of(VariableKind.CatalystMass) / model.Sites.Whole.Start.Origin.Space.Evaluate(frame))
                    : new Glyph("tau", "", Of(VariableKind.SpaceTime)),
                _ => null,
            };

    public Dimension SpaceTimeDimension => IsPerMass ? Dimension.Mass / Dimension.VolumetricFlow : Dimension.Time;

    /// <summary>The value of a formula in names that have numbers.</summary>
    public static double Value(Expr formula) => formula.Substitute(leaf => leaf is Glyph name ? (Expr)name.Number : null).Value;

    /// <summary>A variable at the outlet, or at the end.</summary>
    public double Of(VariableKind kind, int index = 0) => model.Sites.Whole.End[kind, index].Evaluate(frame);

    /// <summary>An input; NaN if it is not one number.</summary>
    public double Of(Value input) =>
        model.Inputs.Binder.Bind(input).Expr is var expr && Inputs.IsFixed(expr) ? expr.Evaluate(frame) : double.NaN;

    /// <summary>A formula with its numbers and its value, and the numerical answer where the name has one.</summary>
    public Equality Against(Glyph name, Expr formula, Dimension dimension) =>
        new(name, formula, double.IsNaN(name.Number) ? "" : $"numerically {model.Units.Show(name.Number, dimension, 6)}")
        {
            Evaluated = model.Units.Show(Value(formula), dimension, 6),
        };
}
