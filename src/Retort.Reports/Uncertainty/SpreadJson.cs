using System.Text.Json;
using Retort.Diagnostics;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>The fields that <c>uncertainty</c> adds to the JSON document.</summary>
internal static class SpreadJson
{
    public static void Write(Utf8JsonWriter json, SamplePlan plan, long failed)
    {
        json.WriteStartObject("uncertainty");
        json.WriteNumber("samples", plan.Definition.Samples);
        json.WriteNumber("failed", failed);
        json.WriteNumber("runs", plan.Runs);
        json.WriteNumber("seed", plan.Definition.Seed);
        json.WriteEndObject();
    }

    /// <summary>Into the open object of a result.</summary>
    public static void Write(Utf8JsonWriter json, Spread spread)
    {
        foreach (var figure in new[] { spread.MeanError, spread.Low, spread.High, spread.Deviation, spread.DeviationError })
            Number(json, figure.Label, figure.Value);
        json.WriteNumber("samples", spread.Samples);
        Percentiles(json, "percentiles", spread, percentile => percentile.Value);
        Percentiles(json, "percentiles-stderr", spread, percentile => percentile.Error);
        json.WriteStartObject("sobol");
        foreach (var indices in spread.Sobol)
        {
            json.WriteStartObject(indices.Input);
            Number(json, "first-order", indices.FirstOrder);
            Number(json, "first-order-stderr", indices.FirstOrderError);
            Number(json, "total", indices.Total);
            Number(json, "total-stderr", indices.TotalError);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void Percentiles(Utf8JsonWriter json, string name, Spread spread, Func<Percentile, Result> figure)
    {
        json.WriteStartObject(name);
        foreach (var percentile in spread.Percentiles)
            Number(json, Prose.Number(percentile.Percent, 15), figure(percentile).Value);
        json.WriteEndObject();
    }

    private static void Number(Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(name, number);
        else
            json.WriteNull(name);
    }
}
