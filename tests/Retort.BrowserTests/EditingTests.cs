namespace Retort.Tests;

public class EditingTests(SharedBrowser browser)
{
    [Fact]
    public async Task An_example_is_opened_spoilt_mended_and_downloaded_as_a_report()
    {
        await using Sitting user = await Sitting.Begin(browser);
        IPage page = user.Page;

        // V = v X / (k (1 - X)) = 15.34 ft^3/min * 4 / (0.311/min).
        await user.Press("Volume of a stirred tank for 80");
        await Expect(user.Answers).ToContainTextAsync("1475.9 gal");

        await user.GoToEndOf("-r_A: k");
        await page.Keyboard.TypeAsync("^2");
        await Expect(page.Locator(".squiggly-error").First).ToBeVisibleAsync();
        await Expect(page.Locator("#problems")).ToContainTextAsync("k needs");
        await Expect(page.Locator("#obstacle")).ToContainTextAsync("last good result");
        await Expect(user.Answers).ToContainTextAsync("1475.9 gal");

        await user.Keys("Backspace", "Backspace");
        await page.Keyboard.TypeAsync(" * 2");
        await Expect(user.Answers).ToContainTextAsync("737.95 gal");
        await Expect(page.Locator(".squiggly-error, #problems li, #obstacle p")).ToHaveCountAsync(0);

        IDownload report = await page.RunAndWaitForDownloadAsync(() =>
            page.GetByRole(AriaRole.Link, new() { Name = "Report" }).ClickAsync()
        );
        Assert.Equal("cstr-sizing.html", report.SuggestedFilename);
        Assert.Contains("737.95 gal", await File.ReadAllTextAsync(await report.PathAsync()), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Keys_and_units_are_completed()
    {
        await using Sitting user = await Sitting.Begin(browser);
        ILocator offered = user.Page.Locator(".suggest-widget.visible .focused");
        await user.Drop("batch.yaml", SampleCases.Batch.Replace("time: 3 min", "report: {conversion: X_A}"));

        await user.GoToEndOf("report:");
        await user.Page.Keyboard.TypeAsync("\nti");
        await Expect(offered).ToContainTextAsync("title");
        await user.Page.Keyboard.TypeAsync("m");
        await Expect(offered).ToContainTextAsync("How long it runs");
        await user.Page.Keyboard.TypeAsync("\n0.1 ho");
        await Expect(offered).ToContainTextAsync("hour");
        await user.Keys("Tab");

        // 1 - exp(-0.3 * 6)
        await Expect(user.Answers).ToContainTextAsync("0.834701");
    }

    [Fact]
    public async Task Text_survives_a_reload_and_a_restart_and_saving_notices_a_change_on_disk()
    {
        await using Sitting user = await Sitting.Begin(browser);
        string file = user.Folder.Write("tank.yaml", SampleCases.Tank);
        await user.Page.ReloadAsync();
        await user.Press("tank.yaml");
        await user.GoToEndOf("fluid: liquid");
        await user.Page.Keyboard.TypeAsync(" # mine");

        await user.Page.ReloadAsync();
        await Expect(user.Editor).ToContainTextAsync("# mine");
        await user.Restart();
        await Expect(user.Editor).ToContainTextAsync("# mine");

        await File.WriteAllTextAsync(file, "theirs");
        await user.Keys("Control+s");
        await Expect(user.Page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("has changed on disk");
        await user.Audit();
        await user.Press("Overwrite it");
        Assert.Equal(SampleCases.Tank.Replace("liquid", "liquid # mine"), await File.ReadAllTextAsync(file));
    }

    [Fact]
    public async Task Long_work_shows_progress_and_ends_at_cancel_or_at_an_edit()
    {
        const string Endless = "sweep: {k: {from: 0.2 1/min, to: 0.4 1/min, points: 900000}}";
        await using Sitting user = await Sitting.Begin(browser);
        ILocator progress = user.Page.GetByRole(AriaRole.Progressbar);

        await user.Drop("long.yaml", SampleCases.Tank.Replace("cstr", "pfr, peclet: 10") + Endless);
        await Expect(progress).ToHaveAttributeAsync("value", new System.Text.RegularExpressions.Regex(@"\d"));
        await user.Press("Cancel");
        await Expect(user.Page.Locator("#obstacle")).ToContainTextAsync("cancelled");
        await Expect(progress).ToBeHiddenAsync();

        await user.Page.GetByText("Solve again").ClickAsync();
        await Expect(progress).ToBeVisibleAsync();
        await user.GoToEndOf("sweep:");
        await user.Keys("Control+/");

        // Wehner and Wilhelm's closed form for Da = 3 and Pe = 10.
        await Expect(user.Answers).ToContainTextAsync("0.91412");
        await Expect(progress).ToBeHiddenAsync();
    }

    [Fact]
    public async Task Markup_in_a_case_or_a_table_stays_text()
    {
        const string Markup = "<img src=x id=intruder>";
        await using Sitting user = await Sitting.Begin(browser);
        async Task AssertIsText(string part)
        {
            await Expect(user.Page.Locator(part)).ToContainTextAsync(Markup);
            await Expect(user.Page.Locator("#intruder")).ToHaveCountAsync(0);
        }

        string labelled = SampleCases.Tank.Replace("conversion", $"'{Markup}'");
        await user.Drop("sweep.yaml", $"title: '{Markup}'\n{labelled}sweep: {{k: [1/min, 2/min]}}");
        await AssertIsText("#view > h2");
        await user.Page.Locator("figure").First.HoverAsync();
        await AssertIsText("#reading-0");
        await AssertIsText("#plot-0 > svg");

        await user.Drop("wrong.yaml", $"'{Markup}': 1\n{SampleCases.Tank}");
        await AssertIsText("#problems");
        await user.Drop("runs.csv", SampleCases.Halving.Replace("CA", Markup));
        await AssertIsText("#data");
    }
}
