using Retort.Cases;

namespace Retort.Workbench;

/// <summary>The form that asks what a table is, above its first rows.</summary>
internal static class DataView
{
    public static Html FitPrompt { get; } =
        Html.Of($"""<p class="hint">The results appear here once the fit is in the case.</p>""");

    public static Html Form(DataWork data)
    {
        Html Purpose(string value, string label) =>
            Html.Of(
                $"""
                <label class="choice"><input id="purpose-{value}" type="radio" name="purpose" value="{value}"{Html.If(
                    data.Purpose == value,
                    $" checked"
                )}>
                {label}</label>
                """
            );

        bool isWorkbook = data.Name.Contains(".xls", StringComparison.OrdinalIgnoreCase);
        return Html.Of(
            $"""
            <form data-changes="data"><fieldset><legend>What are these data?</legend>
            {(data.Case is null ? Html.None : Purpose(DataWork.Fit, $"Measurements for a fit of {data.Case.Name}"))}
            {Purpose(DataWork.Kinetics, "Batch runs: find the order and the rate constant")}
            {Purpose(DataWork.Pulse, "A tracer test with a pulse")}{Purpose(
                DataWork.Step,
                "A tracer test with a step"
            )}</fieldset>
            {(isWorkbook ? Html.Field("sheet", "Sheet", data.Choices["sheet"], "the first with numbers") : Html.None)}
            {(
                data.Table is null ? Html.None
                : data is { Purpose: DataWork.Fit, Case: { } open } ? Fit(data, new FitWriter(data, open))
                : Analysis(data)
            )}
            </form>
            {Html.If(data.Case is not null, $"""<p><button class="link" data-do="back">Back to {data.Case?.Name}</button></p>""")}
            {(data.Table is null ? Html.None : Preview(data.Table))}
            """
        );
    }

    private static Html Analysis(DataWork data)
    {
        Html Column(string role, string label)
        {
            var options = data.Table!.Columns.Select(column =>
                Html.Option(data.Header(column), column.Heading.Text, data.Column(role))
            );
            bool hasUnit = data.Table.Columns.Any(column => data.Header(column) == data.Column(role) && column.UnitText != "");
            Html unit = hasUnit ? Html.None : Html.Field($"{role}-unit", "Its unit", data.Choices[$"{role}-unit"], "optional");
            return Html.Of($"""<div class="fields">{Html.Choice(role, label, options)}{unit}</div>""");
        }

        Html more =
            data.Purpose == DataWork.Kinetics
                ? Html.Of($"""<p><button type="button" data-do="data-case">Write a case that fits these data</button></p>""")
                : Html.Of(
                    $"""
                    <div class="fields">{Html.Field("volume", "Volume of the vessel", data.Choices["volume"], "such as 20 L")}
                    {Html.Field("flow", "Flow through it", data.Choices["flow"], "such as 2 L/min")}</div>
                    <p class="hint">With both, the dead volume and the bypass are found too.</p>
                    """
                );
        return Html.Of($"{Column("time", "Column of times")}{Column("signal", "Column of readings")}{more}");
    }

    private static Html Fit(DataWork data, FitWriter fit)
    {
        static Html Button(string label) =>
            Html.Of($"""<p><button id="data-fit" type="button" class="main" data-do="data-fit">{label}</button></p>""");
        Html Column(DataColumn column, int k)
        {
            var roles = fit
                .Roles.Select(role => Html.Option(role.Label, role.Label, fit.RoleOf(k)))
                .Prepend(Html.Option("", "is not used", "-"));
            Html unit = column.Unit is null ? Html.Field($"unit-{k}", "Its unit", data.Choices[$"unit-{k}"], "none") : Html.None;
            return Html.Of($"""<div class="fields">{Html.Choice($"column-{k}", column.Heading.Text, roles)}{unit}</div>""");
        }
        Html Estimate(string input, int k) =>
            Html.Of(
                $"""
                <label class="choice"><input id="estimate-{k}" type="checkbox" name="estimate-{input}"{Html.If(
                    fit.IsEstimated(input),
                    $" checked"
                )}>
                {input}</label>
                """
            );

        if (fit.ReplacesData)
            return Button("Use them for the fit that the case has");
        return fit.Estimable.Count == 0
            ? FileView.Notice("The case must be free of mistakes, and name the constants to estimate under 'parameters'.")
            : Html.Of(
                $"""
                {data.Table!.Columns.Select(Column)}<fieldset><legend>Estimate</legend>{fit.Estimable.Select(Estimate)}</fieldset>
                {Button("Add this fit to the case")}
                """
            );
    }

    private static Html Preview(DataTable table)
    {
        const int MostRows = 12;
        static Html Cell(DataColumn column, int row)
        {
            var span = column.SpanOf(row);
            return Html.Of($"<td>{span.Source.Text.Substring(span.Start, span.Length)}</td>");
        }

        var rows = Enumerable.Range(0, Math.Min(MostRows, table.RowCount));
        return Html.Of(
            $"""
            <table><caption>{(
                table.RowCount > MostRows ? $"The first {MostRows} of {table.RowCount} rows" : "The table"
            )}</caption>
            <thead><tr>{table.Columns.Select(column => Html.Of($"<th>{column.Heading.Text}</th>"))}</tr></thead>
            {rows.Select(row => Html.Of($"<tr>{table.Columns.Select(column => Cell(column, row))}</tr>"))}</table>
            """
        );
    }
}
