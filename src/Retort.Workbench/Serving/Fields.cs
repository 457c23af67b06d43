using System.Globalization;

namespace Retort.Workbench;

/// <summary>What the page sends with an action. A field that is absent is empty.</summary>
internal sealed class Fields(Dictionary<string, string?> texts)
{
    public string this[string name] => texts.GetValueOrDefault(name) ?? "";

    public bool Has(string name) => texts.ContainsKey(name);

    /// <exception cref="FormatException">It is not a finite number.</exception>
    public double Number(string name) =>
        double.Parse(this[name], NumberStyles.Float, CultureInfo.InvariantCulture) is var number && double.IsFinite(number)
            ? number
            : throw new FormatException();
}
