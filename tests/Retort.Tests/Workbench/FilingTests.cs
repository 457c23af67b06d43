namespace Retort.Tests;

public sealed class FilingTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string[] Files => [.. Directory.GetFiles(scratch.Root).Select(file => Path.GetFileName(file)).Order()];

    private string OnDisk => File.ReadAllText(scratch.PathOf("tank.yaml"));

    [Fact]
    public async Task Unsaved_text_outlasts_the_server_and_saving_leaves_only_the_case()
    {
        using (Visit first = await Opened(SampleCases.Tank))
            await first.Do("edit", new { text = "half typ" });
        using var second = new Visit(scratch.Root);

        await second.Do("hello");

        Assert.Equal(("half typ", SampleCases.Tank), (second.Text, OnDisk));
        await second.Do("save");
        Assert.Equal("half typ", OnDisk);
        Assert.Equal(["tank.yaml"], Files);
    }

    [Fact]
    public async Task Saving_notices_a_file_that_changed_on_disk_and_overwrites_only_what_it_showed()
    {
        using Visit visit = await Opened(SampleCases.Tank);
        await visit.Do("edit", new { text = "mine" });
        scratch.Write("tank.yaml", "theirs");
        string Stamp() => visit.Markup("dialog").Split("data-stamp=\"")[1].Split('"')[0];

        await visit.Do("save");
        Assert.Contains("tank.yaml has changed on disk", visit["dialog"], StringComparison.Ordinal);
        Assert.Equal("theirs", OnDisk);

        scratch.Write("tank.yaml", "theirs again");
        await visit.Do("overwrite", new { name = "tank.yaml", stamp = Stamp() });
        Assert.Equal("theirs again", OnDisk);

        await visit.Do("overwrite", new { name = "tank.yaml", stamp = Stamp() });
        Assert.Equal("mine", OnDisk);
    }

    [Fact]
    public async Task A_file_edited_elsewhere_is_loaded_only_if_no_edit_is_lost()
    {
        using Visit visit = await Opened(SampleCases.Tank);
        scratch.Write("tank.yaml", SampleCases.Batch);

        await visit.Do("look");
        Assert.Equal(SampleCases.Batch, visit.Text);

        await visit.Do("edit", new { text = "mine" });
        scratch.Write("tank.yaml", SampleCases.Tank);
        await visit.Do("look");
        Assert.Contains("changed on disk", visit["notice"], StringComparison.Ordinal);
        Assert.Equal("mine", await visit.Download("case"));
    }

    [Fact]
    public async Task Saving_replaces_the_file_whole_and_keeps_its_line_ends_and_permissions()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("An open file cannot be replaced on Windows.");
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using Visit visit = await Opened(SampleCases.Tank.ReplaceLineEndings("\r\n"));
        File.SetUnixFileMode(scratch.PathOf("tank.yaml"), Private);
        using var earlierReader = new StreamReader(scratch.PathOf("tank.yaml"));

        await visit.Do("edit", new { text = SampleCases.Batch });
        await visit.Do("save");

        Assert.Equal(SampleCases.Tank.ReplaceLineEndings("\r\n"), await earlierReader.ReadToEndAsync());
        Assert.Equal(SampleCases.Batch.ReplaceLineEndings("\r\n"), OnDisk);
        Assert.Equal(Private, File.GetUnixFileMode(scratch.PathOf("tank.yaml")));
    }

    [Fact]
    public async Task An_example_writes_nothing_until_it_is_saved_and_then_runs_by_itself()
    {
        using var visit = new Visit(scratch.Root);

        await visit.Do("example", new { name = "fit-arrhenius.yaml" });
        Assert.Contains("Estimates", visit["view"], StringComparison.Ordinal);
        Assert.Empty(Files);

        await visit.Do("save-as", new { name = "mine.yaml" });
        Assert.Equal(0, CommandRun.Of("run", scratch.PathOf("mine.yaml")).Status);
    }

    [Fact]
    public async Task A_dropped_case_never_takes_the_place_of_a_file_and_a_useless_file_is_not_kept()
    {
        using Visit visit = await Opened(SampleCases.Tank);

        await visit.Upload("tank.yaml", SampleCases.Batch);
        await visit.Do("save-as", new { name = "tank.yaml" });
        await visit.Upload("photo.png", "\u0001PNG");

        Assert.Equal(("tank-2.yaml", SampleCases.Tank), (visit.Name, OnDisk));
        Assert.Contains("exists already", visit["dialog"], StringComparison.Ordinal);
        Assert.Contains("photo.png", visit["notice"], StringComparison.Ordinal);
        Assert.DoesNotContain("photo.png", Files);
    }

    public void Dispose() => scratch.Dispose();

    private async Task<Visit> Opened(string text)
    {
        var visit = new Visit(scratch.Write("tank.yaml", text));
        await visit.Do("hello");
        return visit;
    }
}
