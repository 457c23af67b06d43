using System.Globalization;
using Retort.Reports;

namespace Retort.Workbench;

/// <summary>Finished markup. Whatever else is put into it is escaped, so a user's text can only ever be text.</summary>
internal sealed record Html(string Source)
{
    public static readonly Html None = new("");

    public static Html Of(FormattableString template) =>
        new(string.Format(CultureInfo.InvariantCulture, template.Format, [.. template.GetArguments().Select(Written)]));

    public static Html If(bool condition, FormattableString template) => condition ? Of(template) : None;

    public static Html Option(string value, string label, string chosen) =>
        Of($"""<option value="{value}"{If(value == chosen, $" selected")}>{label}</option>""");

    public static Html Field(string name, string label, string value, string example = "") =>
        Of(
            $"""
            <label><span>{label}</span>
            <input id="field-{name}" name="{name}" value="{value}" placeholder="{example}"
              spellcheck="false" autocomplete="off"></label>
            """
        );

    public static Html Choice(string name, string label, IEnumerable<Html> options) =>
        Of($"""<label><span>{label}</span><select id="field-{name}" name="{name}">{options}</select></label>""");

    private static string Written(object? piece) =>
        piece switch
        {
            Html html => html.Source,
            IEnumerable<Html> several => string.Concat(several.Select(html => html.Source)),
            bool truth => truth ? "true" : "false",
            _ => Markup.Escape(Convert.ToString(piece, CultureInfo.InvariantCulture) ?? ""),
        };
}
