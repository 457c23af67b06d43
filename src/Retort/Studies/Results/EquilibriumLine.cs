using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>The conversion at which a lone reversible reaction stops, at each temperature and the feed's pressure.</summary>
internal static class EquilibriumLine
{
    private const int Points = 81;

    // At the very ends a species is absent, and a rate law may divide by it.
    private const double Margin = 1e-12;

    /// <summary>The columns T and X; null where the reaction, or the vessel, has no such line.</summary>
    public static Table? Of(Model model, double[] frame, int key, double lowest, double highest)
    {
        ReactingSystem system = model.System;
        if (system.Reactions is not [{ Law.Backward.IsZero: false } reaction] || Origin(model) is not { } origin)
            return null;

        var temperature = new Symbol("T", Dimension.Temperature, 0);
        var conversion = new Symbol("X", Dimension.None, 0);
        Expr extent = origin.Amounts[key] * conversion / -reaction.Nu[key];
        Expr[] amounts = [.. system.Species.Select(i => origin.Amounts[i] + reaction.Nu[i] * extent)];
        Place place = (origin with { T = temperature }).Becoming(system, amounts);
        Expr drive = place.Localise(reaction.Law.Forward) / place.Localise(reaction.Law.Backward);
        if (!drive.IsKnown())
            return null;

        Kernel.Bound kernel = new Kernel([temperature, conversion], [drive]).Bind(frame);
        double least = LeastConversion(new Kernel(origin.Amounts).Evaluate(frame), reaction.Nu, key);
        double[] temperatures = [.. Enumerable.Range(0, Points).Select(i => double.Lerp(lowest, highest, i / (Points - 1.0)))];
        return new Table(
            [
                new Column("T", model.Units.UnitFor(Dimension.Temperature), temperatures),
                new Column("X", Unit.One, Array.ConvertAll(temperatures, at => Solve(kernel, at, least))),
            ],
            null
        );
    }

    /// <summary>Null for a semibatch, whose supply changes, and for a gas in a rigid vessel, whose pressure does.</summary>
    private static ProcessStream? Origin(Model model) =>
        model.Sheet.Layout is { } layout ? model.Sheet.Streams[layout.Fresh]
        : model.Sheet.Reactors[0] is { Definition.Kind: ReactorKind.Batch } batch
        && (!model.System.Thermodynamics.IsGas || batch.Definition.HoldsPressure)
            ? batch.Inlet
        : null;

    /// <summary>Where the reaction, run backwards, uses up a product.</summary>
    private static double LeastConversion(double[] fed, double[] nu, int key) =>
        fed.Select((amount, i) => nu[i] > 0 ? amount / nu[i] * nu[key] / fed[key] : double.NegativeInfinity).Max();

    /// <summary>NaN where the reaction does not go forward at one end and back at the other.</summary>
    private static double Solve(Kernel.Bound drive, double temperature, double least)
    {
        double At(double conversion)
        {
            drive.Arguments[0] = temperature;
            drive.Arguments[1] = conversion;
            return drive.Evaluate(0);
        }

        (double low, double high) = (least + Margin, 1 - Margin);
        return At(low) > 1 && At(high) < 1 ? ScalarSearch.Edge(x => At(x) <= 1, low, high, 1e-12) : double.NaN;
    }
}
