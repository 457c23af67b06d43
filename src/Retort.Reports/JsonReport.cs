using System.Text.Encodings.Web;
using System.Text.Json;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>Writes an outcome as the one JSON document of <c>--json</c>.</summary>
internal sealed class JsonReport(Utf8JsonWriter json)
{
    private const int FlushAfterBytes = 1 << 16;

    public static void Write(Outcome outcome, Stream output)
    {
        // The document is data for programs and never part of a page, so "<" and "°" need no escapes.
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(output, options))
            new JsonReport(json).Document(outcome);
        output.Write("\n"u8);
    }

    private void Document(Outcome outcome)
    {
        json.WriteStartObject();
        json.WriteNumber("format", 1);
        if (outcome.Title is not null)
            json.WriteString("title", outcome.Title);
        List("solutions", outcome.Solutions, solution => Solution(solution, outcome));
        if (outcome.Solutions.Count > 0 && !outcome.IsFitAlone)
            json.WriteString("completeness", Completeness(outcome));
        if (outcome.Branches is not null)
            List("bifurcations", outcome.Bifurcations, Bifurcation);
        if (outcome.Sampling is { } plan)
            SpreadJson.Write(json, plan, outcome.Tally!.Failed);
        if (outcome.Fit is { } fit)
            Fit(fit);
        Table("branches", outcome.Branches);
        Table("heat-curves", outcome.HeatCurves);
        List("assumptions", outcome.Assumptions, json.WriteStringValue);
        List("warnings", outcome.Warnings, Message);
        List("errors", outcome.Errors, Message);
        json.WriteEndObject();
    }

    private static string Completeness(Outcome outcome) =>
        (outcome.Tally?.Worst.Certainty ?? outcome.Solutions.Max(solution => solution.Certainty)) switch
        {
            Certainty.Unique => "unique",
            Certainty.Proven => "proven",
            _ => "search",
        };

    private void Solution(Solution solution, Outcome outcome)
    {
        json.WriteStartObject();
        if (solution.IsStable is { } stable)
            json.WriteBoolean("stable", stable);
        if (solution.Kind is not null)
            json.WriteString("kind", solution.Kind);
        Answers(solution);
        if (solution.Error is not null)
        {
            json.WritePropertyName("error");
            Message(solution.Error);
        }
        if (solution.Notes.Count + solution.Remarks.Count > 0)
            List("notes", solution.Notes.Concat(solution.Remarks), json.WriteStringValue);
        if (solution.ErrorEstimate is not null)
            Number("error-estimate", solution.ErrorEstimate);
        Table("extremes", solution.Extremes);
        if (solution.Sensitivities is { } sensitivities)
            Sensitivities(sensitivities);
        if (!outcome.IsSweep && !outcome.IsFitAlone && !outcome.IsProgram)
            Details(solution);
        json.WriteEndObject();
    }

    private void Answers(Solution solution)
    {
        if (solution.Inputs.Count > 0)
            Results("inputs", solution.Inputs);
        Results("results", solution.Results);
    }

    private void Sensitivities(Table table)
    {
        json.WriteStartObject("sensitivities");
        foreach (var result in table.Columns)
        {
            List(result.Name, SensitivityReport.Ranked(table, result), influence =>
            {
                json.WriteStartObject();
                json.WriteNumber("reaction", influence.Reaction);
                json.WriteString("equation", influence.Equation);
                Number("value", influence.Value);
                json.WriteEndObject();
            });
        }

        json.WriteEndObject();
    }

    private void Details(Solution solution)
    {
        if (solution.Dynamics is { Eigenvalues.Count: > 0 } dynamics)
        {
            List("eigenvalues", dynamics.Eigenvalues.OrderByDescending(value => value.Real), value =>
            {
                json.WriteStartObject();
                Number("real", value.Real);
                Number("imaginary", value.Imaginary);
                json.WriteEndObject();
            });
        }
        json.WriteStartObject("closure");
        Number("moles", solution.MoleClosure);
        Number("energy", solution.EnergyClosure);
        json.WriteEndObject();
        Table("streams", solution.Streams);
        Table("pellet", solution.PelletProfile);
    }

    private void Fit(FitResult fit)
    {
        int[] places = [.. Enumerable.Range(0, fit.Estimates.Count)];
        json.WriteStartObject("fit");
        Estimates(fit.Estimates, withProfiles: true);
        List("correlations", places, i =>
        {
            json.WriteStartArray();
            Array.ForEach(places, j => Number(fit.Correlation(i, j)));
            json.WriteEndArray();
        });
        Number("ssr", fit.SumOfSquares);
        Number("values", fit.Count);
        Number("degrees-of-freedom", fit.Freedom);
        Number("aicc", fit.Aicc);
        Number("lack-of-fit-f", fit.LackOfFit?.Ratio);
        Number("lack-of-fit-p", fit.LackOfFitProbability);
        List("rivals", fit.Rivals, Rival);
        Results("next-experiment", fit.NextExperiment);
        List("notes", fit.Notes, json.WriteStringValue);
        Table("residuals", fit.Residuals);
        json.WriteEndObject();
    }

    private void Estimates(IReadOnlyList<Estimate> estimates, bool withProfiles)
    {
        json.WriteStartObject("estimates");
        foreach (var estimate in estimates)
        {
            Result[] profile = withProfiles ? [estimate.ProfileLow, estimate.ProfileHigh] : [];
            json.WriteStartObject(estimate.Value.Label);
            Number("value", estimate.Value.Value);
            json.WriteString("unit", estimate.Value.Unit);
            foreach (var figure in new[] { estimate.StandardError, estimate.Low, estimate.High }.Concat(profile))
                Number(figure.Label, figure.Value);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private void Rival(Rival rival)
    {
        json.WriteStartObject();
        json.WriteString("name", rival.Name);
        Number("weight", rival.Weight);
        Number("aicc", rival.Aicc);
        Number("ssr", rival.SumOfSquares);
        Estimates(rival.Estimates, withProfiles: false);
        json.WriteEndObject();
    }

    private void Bifurcation(Bifurcation point)
    {
        json.WriteStartObject();
        json.WriteString("kind", point.Kind.ToString().ToLowerInvariant());
        Answers(point.Solution);
        json.WriteEndObject();
    }

    private void Results(string name, IReadOnlyList<Result> results)
    {
        json.WriteStartObject(name);
        foreach (var result in results)
        {
            json.WriteStartObject(result.Label);
            Number("value", result.Value);
            json.WriteString("unit", result.Unit);
            if (result.Reason is not null)
                json.WriteString("reason", result.Reason);
            if (result.Spread is { } spread)
                SpreadJson.Write(json, spread);
            json.WriteEndObject();
        }
        json.WriteEndObject();
    }

    private void Table(string name, Table? table)
    {
        if (table is null)
            return;
        json.WriteStartObject(name);
        if (table.RowLabels is not null)
            List("rows", table.RowLabels, json.WriteStringValue);
        List("columns", table.Columns, column =>
        {
            json.WriteStartObject();
            json.WriteString("name", column.Name);
            json.WriteString("unit", column.Unit);
            List("values", column.Values, value => Number(value));
            json.WriteEndObject();
        });
        json.WriteEndObject();
    }

    private void Message(Diagnostic message)
    {
        json.WriteStartObject();
        json.WriteString("code", message.Code);
        json.WriteString("message", message.Message);
        json.WriteString("file", message.File);
        Number("line", message.Line);
        Number("column", message.Column);
        json.WriteEndObject();
    }

    private void List<T>(string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
            if (json.BytesPending > FlushAfterBytes)
                json.Flush();
        }
        json.WriteEndArray();
    }

    private void Number(string name, double? value)
    {
        json.WritePropertyName(name);
        Number(value);
    }

    private void Number(double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumberValue(number);
        else
            json.WriteNullValue();
    }
}
