using Retort.Cases;
using Retort.Diagnostics;
using Retort.Formats;
using Retort.Reactors;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Workbench;

/// <summary>A table that was dropped in, and what is to be done with it.</summary>
/// <param name="Name">Its file.</param>
/// <param name="Choices">The fields of its form.</param>
/// <param name="Case">The case that it could be fitted to.</param>
internal sealed record DataWork(string Name, Fields Choices, Document? Case)
{
    public const string Kinetics = "kinetics";
    public const string Pulse = "pulse";
    public const string Step = "step";
    public const string Fit = "fit";

    /// <summary>Null if it cannot be read.</summary>
    public DataTable? Table { get; } = DataTableReader.Read(Name, Stated(Choices, "sheet")?.Text, new DiagnosticBag());

    public string Purpose => Stated(Choices, "purpose")?.Text ?? Guess();

    /// <summary>The header of the column that is chosen for the time or the signal.</summary>
    public string Column(string role)
    {
        List<string> headers = [.. Table?.Columns.Select(Header) ?? []];
        return headers.Contains(Choices[role])
            ? Choices[role]
            : headers.ElementAtOrDefault(role == "time" ? 0 : UsualSignal()) ?? "";
    }

    public string Header(DataColumn column) =>
        Table!.Columns.Count(other => other.Name == column.Name) > 1 ? column.Heading.Text : column.Name;

    public Question Ask() =>
        run =>
        {
            var messages = new DiagnosticBag();
            Analysis? analysis = Attempt.Or(() => Analyse(messages, run.Token), messages.Add);
            IReadOnlyList<Diagnostic> told = messages.InOrder();
            bool isSound = analysis is not null && !messages.HasErrors;
            return new Solved(isSound ? Showing.Of(analysis!, told, RunInputs.OfData(Name, Command())) : null, told);
        };

    /// <summary>A case that fits these data, starting from the power law that was found.</summary>
    /// <exception cref="DiagnosticException">The table lacks something that a case needs.</exception>
    public string Starter()
    {
        var data = new BatchData(Table!, Request(), new DiagnosticBag());
        return new StarterCase(data, new PowerLawFit(data, default)).Text(Name, Stated(Choices, "sheet")?.Text);
    }

    private static Snippet? Stated(Fields fields, string name) =>
        fields[name].Trim() is { Length: > 0 } text ? Snippet.Detached(text, name) : null;

    private Snippet Selected(string role) =>
        Snippet.Detached(Stated(Choices, $"{role}-unit") is { } unit ? $"{Column(role)} in {unit}" : Column(role), role);

    private KineticsRequest Request() => new() { Time = Selected("time"), Signal = Selected("signal") };

    private int UsualSignal() =>
        Table?.Columns.Skip(1).FirstOrDefault(column => column.Unit?.Dimension != Units.Dimension.Temperature) is { } signal
            ? Table.Columns.ToList().IndexOf(signal)
            : 1;

    /// <summary>A pulse comes and goes, a step rises, and a reactant falls.</summary>
    private string Guess()
    {
        double[] signal = Attempt.Or(() =>
            Table?.Select(Selected("signal")).Numbers(new DiagnosticBag()).OfType<double>().ToArray()
        ) ?? [];
        bool IsLow(double value) => value - signal.Min() < 0.2 * (signal.Max() - signal.Min());
        bool startsLow = signal.Length > 0 && IsLow(signal[0]);
        return startsLow && IsLow(signal[^1]) ? Pulse
            : Case is not null ? Fit
            : startsLow ? Step
            : Kinetics;
    }

    private Analysis? Analyse(DiagnosticBag messages, CancellationToken cancellation)
    {
        if (DataTableReader.Read(Name, Stated(Choices, "sheet")?.Text, messages) is not { } table)
            return null;
        if (Purpose == Kinetics)
        {
            var data = new BatchData(table, Request(), messages);
            return new KineticsAnalysis(data, new PowerLawFit(data, cancellation), Request(), messages).Run();
        }

        var test = new TracerTest(Purpose == Step ? TracerInput.Step : TracerInput.Pulse)
        {
            Time = Selected("time"),
            Signal = Selected("signal"),
        };
        return new RtdAnalysis(table, test, messages, cancellation).Run(Vessel());
    }

    private (Snippet Volume, Snippet Flow)? Vessel() =>
        Purpose != Kinetics && Stated(Choices, "volume") is { } volume && Stated(Choices, "flow") is { } flow
            ? (volume, flow)
            : null;

    /// <summary>The command that gives the same analysis, for the record in a report.</summary>
    private string[] Command() =>
        [
            .. Purpose == Kinetics ? new[] { "kinetics", Name } : ["rtd", Name, "--input", Purpose],
            "--time",
            Selected("time").Text,
            "--signal",
            Selected("signal").Text,
            .. Stated(Choices, "sheet") is { } sheet ? new[] { "--sheet", sheet.Text } : [],
            .. Vessel() is var (volume, flow) ? new[] { "--volume", volume.Text, "--flow", flow.Text } : [],
        ];
}
