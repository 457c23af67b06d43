using System.Text;

namespace Retort.Workbench;

/// <summary>The sliders of one document: which are shown, and where they stand.</summary>
/// <remarks>A slider only ever stands for another number in the text, so what is solved can always be saved and run.</remarks>
internal sealed class SliderSet
{
    private readonly Dictionary<string, double> moved = [];
    private readonly Dictionary<string, double> centres = [];
    private List<string>? chosen;

    /// <summary>Those of the latest text that could be read.</summary>
    public List<Knob> All { get; private set; } = [];

    /// <summary>False while the text cannot be read.</summary>
    public bool AreUsable { get; private set; }

    public IEnumerable<Knob> Shown => chosen?.Select(Find).OfType<Knob>() ?? Knobs.Telling(All);

    public IEnumerable<Knob> Moved => AreUsable ? All.Where(knob => moved.ContainsKey(knob.Name)) : [];

    public Knob? Find(string name) => All.Find(knob => knob.Name == name);

    public double ValueOf(Knob knob) => moved.GetValueOrDefault(knob.Name, knob.Number);

    public List<double> StopsOf(Knob knob) =>
        [.. Stops.Around(centres.GetValueOrDefault(knob.Name, knob.Number), knob).Append(ValueOf(knob)).Distinct().Order()];

    /// <summary>Takes the knobs of a new text. A number that was edited there wins over its slider.</summary>
    public void Follow(List<Knob>? knobs)
    {
        AreUsable = knobs is not null;
        if (knobs is null)
            return;
        var stated = knobs.ToDictionary(knob => knob.Name, knob => knob.Show(knob.Number));
        foreach (var edited in All.Where(old => stated.GetValueOrDefault(old.Name) != old.Show(old.Number)))
        {
            moved.Remove(edited.Name);
            centres.Remove(edited.Name);
        }

        All = knobs;
    }

    public void Add(string name) => chosen = [.. Shown.Select(knob => knob.Name).Append(name).Distinct()];

    public void Remove(string name)
    {
        chosen = [.. Shown.Select(knob => knob.Name).Where(other => other != name)];
        moved.Remove(name);
    }

    public void Move(Knob knob, double number)
    {
        chosen ??= [.. Shown.Select(shown => shown.Name)];
        moved[knob.Name] = number;
        if (number == knob.Number)
            moved.Remove(knob.Name);
    }

    /// <summary>Moves a slider, and its range with it.</summary>
    public void Centre(Knob knob, double number)
    {
        Move(knob, number);
        centres[knob.Name] = number;
    }

    public void Reset()
    {
        moved.Clear();
        centres.Clear();
    }

    /// <summary>The text with the numbers of the sliders in it.</summary>
    public string Applied(string text)
    {
        if (Moved.FirstOrDefault() is not { } first)
            return text;
        var applied = new StringBuilder(first.Span.Source.Text);
        foreach (var knob in Moved.Reverse())
            applied.Remove(knob.Span.Start, knob.Span.Length).Insert(knob.Span.Start, Knob.Digits(ValueOf(knob)));
        return applied.ToString();
    }

    /// <summary>Where a place in that text lies in the editor's.</summary>
    public int Unapplied(int offset)
    {
        foreach (var knob in Moved.TakeWhile(knob => knob.Span.Start < offset))
            offset = Math.Max(knob.Span.Start, offset + knob.Span.Length - Knob.Digits(ValueOf(knob)).Length);
        return offset;
    }
}
