namespace Retort.Workbench;

/// <summary>The panel of sliders.</summary>
internal static class SliderView
{
    public static Html Panel(SliderSet sliders)
    {
        List<Knob> shown = [.. sliders.Shown];
        var others = sliders
            .All.Except(shown)
            .Select(knob => Html.Option(knob.Name, $"{knob.Name} = {knob.Show(knob.Number)}", ""));
        return Html.If(
            sliders.All.Count > 0,
            $"""
            <fieldset{Html.If(!sliders.AreUsable, $" disabled")}><legend class="unseen">Sliders</legend>
            <div class="rows">{shown.Select((knob, k) => Row(sliders, knob, k))}</div>
            <div class="buttons">
            <form data-changes="add-slider"><select id="add-slider" name="knob" aria-label="Add a slider">
            <option value="">Add a slider…</option>{others}</select></form>
            <span id="moved" class="buttons">{Moved(sliders)}</span></div></fieldset>
            """
        );
    }

    public static Html Moved(SliderSet sliders)
    {
        Html state = Html.If(!sliders.Moved.Any(), $" disabled");
        return Html.Of(
            $"""
            <button id="write-back" class="main" data-do="write-back"{state}>Write into the text</button>
            <button id="reset-sliders" data-do="reset-sliders"{state}>Reset</button>
            """
        );
    }

    /// <summary>A long path is known by its end, as long as that tells it from the others.</summary>
    private static string Shortened(Knob knob, SliderSet sliders)
    {
        const int Longest = 24;
        static string End(Knob knob) => string.Join('.', knob.Name.Split('.').TakeLast(2));
        return
            knob.Name.Length > Longest && char.IsLetter(End(knob)[0]) && sliders.All.Count(other => End(other) == End(knob)) == 1
            ? End(knob)
            : knob.Name;
    }

    private static Html Row(SliderSet sliders, Knob knob, int k)
    {
        List<double> stops = sliders.StopsOf(knob);
        double value = sliders.ValueOf(knob);
        return Html.Of(
            $"""
            <form class="slider" data-changes="type"><input type="hidden" name="knob" value="{knob.Name}">
            <label for="slider-{k}" title="{knob.Name}">{Shortened(knob, sliders)}</label>
            <input id="slider-{k}" type="range" max="{stops.Count - 1}" value="{stops.IndexOf(value)}" autocomplete="off"
              aria-valuetext="{knob.Show(value)}" data-unit="{knob.Unit.Text}" data-stops="{string.Join(
                ' ',
                stops.Select(Knob.Digits)
            )}">
            <input id="number-{k}" name="number" value="{Knob.Digits(
                value
            )}" aria-label="Value of {knob.Name}" autocomplete="off">
            <span class="unit" title="{knob.Unit.Text}">{knob.Unit.Text}</span>
            <button id="remove-{k}" type="button" class="quiet" data-do="remove-slider" data-knob="{knob.Name}"
              aria-label="Remove the slider of {knob.Name}">×</button></form>
            """
        );
    }
}
