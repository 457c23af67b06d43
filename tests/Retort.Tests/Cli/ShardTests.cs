namespace Retort.Tests;

public sealed class ShardTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string, string[]> Studies =>
        new()
        {
            { StudyFiles.Sweep, [] },
            { StudyFiles.Sweep, ["sweep.reactor.volume.points=2"] },
            { StudyFiles.Sweep, ["sweep.reactor.volume.from=-20 L", "report.half, \"way\"=at(V, X_A = 0.5) in L"] },
            {
                StudyFiles.Sweep,
                ["sweep.reactor.volume=[-1 L, 50 L, 80 L]", "design={vary: {k: [1 1/h, 9 1/min]}, such-that: [X_A = 0.5]}"]
            },
            { File.ReadAllText(Repository.PathOf("examples/ignition-sweep.yaml")), [] },
            { StudyFiles.Uncertainty, [] },
            {
                StudyFiles.Uncertainty,
                [
                    "uncertainty.samples=20",
                    "uncertainty.inputs.reactor.volume=uniform(-10 L, 90 L)",
                    "sweep.feed.volumetric-flow=[5 L/min, 9 L/min]",
                ]
            },
        };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Studies))]
    public void Merged_shards_give_the_bytes_of_a_whole_run(string study, string[] settings)
    {
        string[] run = ["run", folder.Write("study.yaml", study), .. settings.SelectMany(setting => new[] { "--set", setting })];
        string[] merge = ["merge", .. Shards(run, 5).Reverse()];
        string[] Outputs(string[] command)
        {
            (string csv, string html) = (folder.PathOf("all.csv"), folder.PathOf("all.html"));
            CommandRun text = CommandRun.Of(command);
            CommandRun json = CommandRun.Of([.. command, "--json", "--csv", csv, "--report", html]);
            Assert.True(json.Status == 0, json.Error);
            string[] outputs = [text.Output, text.Error, json.Output, File.ReadAllText(csv), File.ReadAllText(html)];
            File.Delete(csv);
            File.Delete(html);
            return outputs;
        }

        Assert.Equal(Outputs(run), Outputs(merge));
    }

    [Fact]
    public void A_merge_needs_no_case_file()
    {
        string[] shards = Shards(2);
        File.Delete(folder.PathOf("study.yaml"));

        // As if copied by way of Windows, and named by a pattern that no shell has expanded.
        File.WriteAllText(shards[0], File.ReadAllText(shards[0]).ReplaceLineEndings("\r\n"));
        CommandRun run = CommandRun.Of("merge", folder.PathOf("part-*.csv"), "--csv", folder.PathOf("all.csv"));

        Assert.Equal((0, ""), (run.Status, run.Error));
        double[][] rows = StudyFiles.Numbers(folder.PathOf("all.csv"));
        Assert.Equal(100, rows.Length);
        Assert.All(rows, row => Close.To(1 - Math.Exp(-row[0] / 100), row[1]));
    }

    [Fact]
    public void Missing_shards_are_named()
    {
        string[] shards = Shards(4);

        Assert.Contains("Shards 1 and 4 of 4 are missing", Refusal("missing-shard", shards[1], shards[2]));
    }

    [Fact]
    public void A_repeated_shard_is_refused()
    {
        string[] shards = Shards(2);
        File.Copy(shards[1], folder.PathOf("copy.csv"));

        Assert.Contains("Shard 2 is given more than once", Refusal("repeated-shard", [.. shards, folder.PathOf("copy.csv")]));
    }

    [Fact]
    public void A_shard_that_is_cut_off_anywhere_is_refused()
    {
        string[] shards = Shards(2);
        string whole = File.ReadAllText(shards[1]);

        foreach (int length in new[] { 20, whole.Length / 2, whole.LastIndexOf('#'), whole.Length - 2 })
        {
            File.WriteAllText(shards[1], whole[..length]);
            Assert.Contains("part-2.csv", Refusal("cut-off-shard", shards));
        }
    }

    [Fact]
    public void A_shard_with_one_digit_changed_or_another_appended_is_refused()
    {
        string[] shards = Shards(2);
        string whole = File.ReadAllText(shards[0]);

        File.WriteAllText(shards[0], whole.Replace("\n7,0.00", "\n7,0.01", StringComparison.Ordinal));
        Refusal("damaged-shard", shards);
        File.WriteAllText(shards[0], whole + File.ReadAllText(shards[1]));
        Refusal("damaged-shard", shards);
    }

    [Theory]
    [InlineData("k: 0.2 1/min", "3/3", "the text of its case")]
    [InlineData("k: 0.1 1/min", "3/4", "one of 4 shards")]
    [InlineData("k: 0.1 1/min", "3/3 --set k=0.2/min", "other --set")]
    public void A_shard_of_another_study_is_refused(string parameter, string options, string reason)
    {
        string[] shards = Shards(3);
        string other = folder.Write("study.yaml", StudyFiles.Sweep.Replace("k: 0.1 1/min", parameter, StringComparison.Ordinal));
        CommandRun.Of(["run", other, "--csv", shards[2], "--shard", .. options.Split(' ')]);

        string message = Refusal("foreign-shard", [.. shards.Reverse()]);

        Assert.StartsWith($"'{shards[2]}'", message);
        Assert.Contains(reason, message);
    }

    [Fact]
    public void Data_that_have_changed_since_the_shards_were_run_are_refused()
    {
        folder.Write("runs.csv", Bench.Table(Bench.Decay));
        string[] run = ["run", folder.Write("study.yaml", Bench.BatchText + "\ntime: 5 min\nuncertainty: {samples: 20}")];
        string[] shards = Shards(run, 2);
        Assert.Equal(CommandRun.Of(run), CommandRun.Of(["merge", .. shards]));

        folder.Write("runs.csv", Bench.Table(t => Bench.Decay(2 * t)));

        Assert.Contains("runs.csv", Refusal("changed-data", shards));
    }

    [Fact]
    public void What_is_no_shard_is_refused_and_no_shard_is_overwritten()
    {
        string[] shards = Shards(1);
        string whole = File.ReadAllText(shards[0]);

        Refusal("not-a-shard", folder.PathOf("study.yaml"), shards[0]);
        Refusal("unreadable", folder.PathOf("absent.csv"));
        Assert.Equal(2, CommandRun.Of("merge", shards[0], "--csv", shards[0]).Status);
        Assert.Equal(whole, File.ReadAllText(shards[0]));
    }

    [Theory]
    [InlineData("0/4")]
    [InlineData("5/4")]
    [InlineData("2")]
    [InlineData("1/2 --set sweep=")]
    [InlineData("1/2 --set k=")]
    [InlineData("1/2 --profile-at 1s")]
    public void A_shard_that_cannot_be_run_writes_nothing(string options)
    {
        string study = folder.Write("study.yaml", StudyFiles.Sweep);

        CommandRun run = CommandRun.Of(["run", study, "--csv", folder.PathOf("part.csv"), "--shard", .. options.Split(' ')]);

        Assert.Equal(2, run.Status);
        Assert.Equal([study], Directory.GetFiles(folder.Root));
    }

    private string[] Shards(int count) => Shards(["run", folder.Write("study.yaml", StudyFiles.Sweep)], count);

    private string[] Shards(string[] run, int count)
    {
        string Shard(int k)
        {
            CommandRun part = CommandRun.Of([.. run, "--shard", $"{k}/{count}", "--csv", folder.PathOf($"part-{k}.csv")]);
            Assert.True(part.Status == 0, part.Error);
            return folder.PathOf($"part-{k}.csv");
        }

        return [.. Enumerable.Range(1, count).Select(Shard)];
    }

    private string Refusal(string code, params string[] shards)
    {
        CommandRun run = CommandRun.Of(["merge", .. shards, "--json", "--csv", folder.PathOf("all.csv")]);

        Assert.Equal(2, run.Status);
        Assert.False(File.Exists(folder.PathOf("all.csv")));
        var error = Assert.Single(run.Json.GetProperty("errors").EnumerateArray(), e =>
            e.GetProperty("code").GetString() == code
        );
        return error.GetProperty("message").GetString()!;
    }
}
