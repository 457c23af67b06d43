namespace Retort.Workbench;

/// <summary>The side of the page that shows results: the last good one, a pinned one, and how they are looked at.</summary>
/// <param name="page">The id of the page, for the addresses of its downloads.</param>
internal sealed class Display(string page)
{
    public const string Results = "Results";
    public const string Streams = "Streams";
    public const string Derivation = "Derivation";

    private readonly Dictionary<string, Window> zooms = [];
    private List<Plot>? plots;

    public string Page => page;

    public Showing? Current { get; private set; }

    public Showing? Pinned { get; private set; }

    /// <summary>Why there is no result for what is now asked; null if there is one, or one is on its way.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Whether the result is that of what is now asked.</summary>
    public bool IsFresh { get; private set; }

    public string Tab { get; private set; } = Results;

    public List<Plot> Plots =>
        plots ??= Current?.Figures.ConvertAll(figure => new Plot(figure, Pinned?.Figures ?? [], zooms)) ?? [];

    /// <summary>For another file. The pin stays, so that two cases can be compared.</summary>
    public void Clear()
    {
        (Current, Obstacle, IsFresh, Tab, plots) = (null, null, false, Results, null);
        zooms.Clear();
    }

    public void Show(Showing showing) => (Current, Obstacle, IsFresh, plots) = (showing, null, true, null);

    public void Outdate() => IsFresh = false;

    public void Hold(string obstacle) => (Obstacle, IsFresh) = (obstacle, false);

    /// <summary>Null if the action is not one of its own.</summary>
    public Update? Do(string action, Fields fields)
    {
        switch (action)
        {
            case "tab":
                Tab = fields["tab"];
                break;
            case "pin" or "unpin":
                (Pinned, plots) = (action == "pin" ? Current : null, null);
                break;
            case "point" or "key" or "zoom" or "unzoom":
                int index = (int)fields.Number("plot");
                return Plots.ElementAtOrDefault(index) is { Chart: not null } plot ? OnPlot(action, fields, plot, index) : new();
            default:
                return null;
        }

        return Draw(new Update());
    }

    public Update Draw(Update update) => Explain(update).With("view", ResultView.Body(this));

    /// <summary>All but the result itself.</summary>
    public Update Explain(Update update) =>
        update.With("tools", ResultView.Tools(this)).With("obstacle", ResultView.Obstacle(this));

    private Update OnPlot(string action, Fields fields, Plot plot, int index)
    {
        switch (action, fields["key"])
        {
            case ("point", _):
                plot.PickNear(fields.Number("x"), fields.Number("y"));
                break;
            case ("key", "ArrowLeft" or "ArrowRight"):
                plot.Step(fields["key"] == "ArrowLeft" ? -1 : 1, 0);
                break;
            case ("key", "ArrowUp" or "ArrowDown"):
                plot.Step(0, fields["key"] == "ArrowUp" ? -1 : 1);
                break;
            case ("key", "+"):
                return Zoom(plot, plot.Closer());
            case ("zoom", _):
                return Zoom(plot, plot.Between(fields.Number("x0"), fields.Number("y0"), fields.Number("x"), fields.Number("y")));
            default:
                zooms.Remove(plot.Key);
                return Zoom(plot, null);
        }

        return new Update().With($"reading-{index}", ResultView.Reading(plot));
    }

    private Update Zoom(Plot plot, Window? window)
    {
        if (window is not null)
            zooms[plot.Key] = window;
        plots = null;
        return Draw(new Update());
    }
}
