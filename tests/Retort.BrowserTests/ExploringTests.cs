using System.Globalization;

namespace Retort.Tests;

public class ExploringTests(SharedBrowser browser)
{
    [Fact]
    public async Task A_stirred_tank_is_dragged_through_ignition_beside_its_pinned_self()
    {
        await using Sitting user = await Sitting.Begin(browser);
        IPage page = user.Page;
        await user.Press("A cooled stirred tank with two stable");
        await Expect(user.Answers).ToContainTextAsync("saddle");
        await user.Press("Pin");
        var track = (await page.GetByRole(AriaRole.Slider, new() { Name = "feed.temperature" }).BoundingBoxAsync())!;
        Task MoveTo(float share) =>
            page.Mouse.MoveAsync(track.X + share * track.Width, track.Y + track.Height / 2, new() { Steps = 8 });

        await MoveTo(0.5f);
        await page.Mouse.DownAsync();
        await MoveTo(0.4f);
        await AssertOneState(user, 280, 305);
        await MoveTo(0.6f);
        await AssertOneState(user, 375, 400);
        await page.Mouse.UpAsync();

        await Expect(page.GetByRole(AriaRole.Group, new() { Name = "Pinned answers" })).ToContainTextAsync("saddle");
        await Expect(page.Locator("#plot-0 [stroke-opacity]").First).ToBeAttachedAsync();
        string feed = await page.GetByLabel("Value of feed.temperature").InputValueAsync();
        await user.Press("Write into the text");
        await Expect(user.Editor).ToContainTextAsync($"feed: temperature: {feed} K");
        await AssertOneState(user, 375, 400);
    }

    [Fact]
    public async Task An_uploaded_table_is_fitted_to_the_open_case()
    {
        await using Sitting user = await Sitting.Begin(browser);
        await user.Drop("batch.yaml", SampleCases.Batch);
        using var desktop = new ScratchFolder();

        IFileChooser chooser = await user.Page.RunAndWaitForFileChooserAsync(() => user.Press("Open a file"));
        await chooser.SetFilesAsync(desktop.Write("my runs.csv", SampleCases.Halving));
        await Expect(user.Page.GetByLabel("CA (mol/L)")).ToHaveValueAsync("measures C_A");
        await user.Audit();
        await user.Press("Add this fit to the case");

        await Expect(user.Editor).ToContainTextAsync("data: my runs.csv");
        await Expect(user.Answers).ToContainTextAsync("0.693147");
    }

    [Fact]
    public async Task A_file_over_the_limit_is_refused_in_words()
    {
        await using Sitting user = await Sitting.Begin(browser);
        using var desktop = new ScratchFolder();

        await user.Page.Locator("#chooser").SetInputFilesAsync(desktop.Write("big.csv", new string('1', (32 << 20) + 1)));

        await Expect(user.Page.Locator("#notice")).ToContainTextAsync("at most 32 MiB");
    }

    [Fact]
    public async Task All_of_it_works_by_keyboard()
    {
        await using Sitting user = await Sitting.Begin(browser);
        IPage page = user.Page;

        // The form as it stands: A + B in a tube, V = v ln((M - X) / (M (1 - X))) / (k C_A0 (M - 1)) with M = 1.5.
        await user.TabTo(page.GetByLabel("Reaction"));
        await user.Keys("Enter");
        await Expect(user.Answers).ToContainTextAsync("55.4518 L");

        await user.TabTo(page.GetByRole(AriaRole.Textbox, new() { Name = "The case" }));
        await user.Keys("Escape");
        await user.TabTo(page.GetByRole(AriaRole.Slider, new() { Name = "until" }));
        await user.Keys([.. Enumerable.Repeat("ArrowLeft", 15)]);
        await Expect(user.Answers).ToContainTextAsync("27.7259 L");
        await user.Settle();

        await user.TabTo(page.Locator("#plot-0"));
        await user.Keys("ArrowRight");
        await Expect(page.Locator("#reading-0")).ToContainTextAsync("V: 0 L");
        await user.Keys("+");
        await Expect(page.GetByText("Show all")).ToBeVisibleAsync();
        await user.Keys("-");
        await Expect(page.GetByText("Show all")).ToBeHiddenAsync();

        await user.TabTo(page.GetByRole(AriaRole.Button, new() { Name = "Derivation" }), "Shift+Tab");
        await user.Keys("Enter");
        await Expect(page.Locator("#view math").First).ToBeVisibleAsync();
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Derivation" })).ToBeFocusedAsync();
    }

    [Theory]
    [InlineData(1440, ColorScheme.Light)]
    [InlineData(800, ColorScheme.Dark)]
    public async Task No_screen_has_a_serious_finding_of_axe(int width, ColorScheme colours)
    {
        await using Sitting user = await Sitting.Begin(browser, width, colours);
        await user.Audit();

        await user.Press("Second-order gas reaction");
        foreach (string button in new[] { "Pin", "Streams", "Derivation" })
        {
            await user.Press(button);
            await user.Audit();
        }

        await user.GoToEndOf("fluid:");
        await user.Page.Keyboard.TypeAsync("!");
        await Expect(user.Page.Locator("#obstacle p")).ToBeVisibleAsync();
        await user.Audit();

        await user.Drop("runs.csv", SampleCases.Halving);
        await user.Page.GetByLabel("Batch runs").CheckAsync();
        await user.Audit();
    }

    /// <summary>The one temperature shown must close the example's balances at the slider's feed temperature.</summary>
    private static async Task AssertOneState(Sitting user, double low, double high)
    {
        static double Number(string text) => double.Parse(text.Split(' ')[0], CultureInfo.InvariantCulture);

        await user.Settle();
        ILocator cells = user.Answers.Locator("tr", new() { HasText = "temperature" }).Locator("td + td");
        double t = Number(await cells.InnerTextAsync());
        double feed = Number(await user.Page.GetByLabel("Value of feed.temperature").InputValueAsync());
        double damkohler = 9703 * 3600 * Math.Exp(-11843 * 4.184 / (8.314462618 * t));

        Assert.InRange(t, low, high);
        Assert.Equal(59600 * damkohler / (1 + damkohler), 500 * (t - feed) + 150 * (t - 298), tolerance: 1.0);
    }
}
