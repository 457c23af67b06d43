using System.Xml.Linq;

namespace Retort.Workbench;

/// <summary>The first screen: a form that writes a case, the user's own files, and the examples.</summary>
internal static class StartView
{
    // In the order of a course. The others follow by name.
    private static readonly string[] Opening =
    [
        "cstr-sizing",
        "series-reactions",
        "packed-bed",
        "three-steady-states",
        "ignition-sweep",
        "jacketed-batch",
        "so2-converter",
        "fit-arrhenius",
    ];

    public static Html Screen(Shelf shelf)
    {
        var examples = shelf
            .Examples.Where(file => Shelf.IsCase(file.Key) && TitleOf(file.Value) is not null)
            .OrderBy(file => (uint)Array.IndexOf(Opening, Path.GetFileNameWithoutExtension(file.Key)))
            .ThenBy(file => file.Key, StringComparer.Ordinal);
        return Html.Of(
            $"""
            <div>{new Html(Assets.Text("form.html")!)}{Drafts(shelf.Drafts.All())}{Files(shelf.Files())}</div>
            <section aria-labelledby="examples"><h2 id="examples">Or start from an example</h2>
            <ul class="gallery">{examples.Select(file => Card(file.Key, file.Value))}</ul></section>
            """
        );
    }

    private static string? TitleOf(string text) => Outline.Of(text).Child("title")?.Value.Trim();

    private static Html Opener(string name) =>
        Html.Of($"""<button class="link" data-do="open" data-name="{name}">{name}</button>""");

    private static Html Drafts(List<Document> drafts)
    {
        static Html Item(Document draft) =>
            Html.Of(
                $"""
                <li>{Opener(draft.Name)}
                <button data-do="discard" data-name="{draft.Name}"
                  aria-label="Discard the edits to {draft.Name}">Discard</button></li>
                """
            );
        return Html.If(
            drafts.Count > 0,
            $"""<section><h2>Not saved</h2><ul class="files">{drafts.Select(Item)}</ul></section>"""
        );
    }

    private static Html Files(List<string> names) =>
        Html.Of(
            $"""
            <section><h2>Your files</h2>
            <p class="hint">Drop in a case, a Polymath program, or a table of kinetic or tracer data,
            of up to {Routes.LargestUpload >> 20} MiB.</p>
            <ul class="files">{names.Select(name => Html.Of($"<li>{Opener(name)}</li>"))}</ul></section>
            """
        );

    private static Html Card(string name, string text) =>
        Html.Of(
            $"""
            <li><button data-do="example" data-name="{name}">{Thumbnail(Path.ChangeExtension(name, ".svg"))}
            <span>{TitleOf(text)}</span></button></li>
            """
        );

    /// <summary>The bare curves of an example's chart in the manual's gallery: what is clipped to its plot area.</summary>
    private static Html Thumbnail(string file)
    {
        static bool IsClipped(XElement element) => element.Name.LocalName == "svg" && (double?)element.Attribute("x") > 0;
        static int Curves(XElement chart) => Math.Min(3, chart.Elements().Where(IsClipped).Elements().Count());

        XElement? sheet = Assets.Text($"gallery/{file}") is { } text ? XElement.Parse(text) : null;
        List<XElement> layers = [.. sheet?.Elements().Take(6).MaxBy(Curves)?.Elements().Where(IsClipped) ?? []];
        var curves = layers.Elements().Select(curve => new Html(curve.ToString()));
        string box = layers.FirstOrDefault()?.Attribute("viewBox")?.Value ?? "0 0 2 1";
        return Html.Of($"""<svg viewBox="{box}" aria-hidden="true" stroke-linejoin="round">{curves}</svg>""");
    }
}
