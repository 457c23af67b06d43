using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using Retort.Workbench;

namespace Retort.Tests;

/// <summary>The served folder lies beside another, whose files the workbench must neither show nor change.</summary>
public sealed class GuardTests : IDisposable
{
    private const string Refused = "is not inside the folder";

    private readonly ScratchFolder scratch = new();
    private readonly Visit visit;

    public GuardTests()
    {
        Directory.CreateDirectory(scratch.PathOf("served"));
        Directory.CreateDirectory(scratch.PathOf("served-not"));
        scratch.Write("served/tank.yaml", SampleCases.Tank);
        scratch.Write("served/inside.csv", SampleCases.Halving);
        scratch.Write("served-not/outside.csv", SampleCases.Halving);
        scratch.Write("served-not/outside.yaml", SampleCases.Tank);
        visit = new Visit(scratch.PathOf("served"));
    }

    private Uri Address => visit.Client.BaseAddress!;

    [Fact]
    public void It_listens_on_loopback_alone()
    {
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, end => end.Port == Address.Port).Address);
    }

    [Theory]
    [InlineData("Host", "example.test")]
    [InlineData("Host", "example.test:PORT")]
    [InlineData("Origin", "http://example.test")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    public async Task A_foreign_host_or_origin_is_refused_even_with_the_token(string header, string value)
    {
        await visit.Do("open", new { name = "tank.yaml" });
        visit.Client.DefaultRequestHeaders.Add(header, value.Replace("PORT", $"{Address.Port}", StringComparison.Ordinal));

        Assert.InRange((int)(await visit.Client.GetAsync("download/p/case")).StatusCode, 400, 404);
        Assert.InRange((int)(await visit.Post("save-as", new { name = "new.yaml" })).StatusCode, 400, 404);
        Assert.False(File.Exists(scratch.PathOf("served/new.yaml")));
    }

    [Fact]
    public async Task Only_the_token_of_this_server_opens_the_page()
    {
        using var other = new Visit(scratch.PathOf("served"));
        string[] wrong = ["/", "/controls.js", other.Client.BaseAddress!.AbsolutePath, Address.AbsolutePath[..^2] + "/"];

        foreach (string path in wrong)
            Assert.Equal(HttpStatusCode.Forbidden, (await visit.Client.GetAsync(path)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await visit.Client.GetAsync("")).StatusCode);
    }

    [Theory]
    [InlineData("../served-not/outside.csv")]
    [InlineData(@"..\served-not\outside.csv")]
    [InlineData("../served-not/absent.csv")]
    [InlineData("ROOT/served-not/outside.csv")]
    [InlineData("file-link.csv")]
    [InlineData("folder-link/outside.csv")]
    [InlineData("loop.csv")]
    public async Task A_case_reads_no_data_outside_the_folder(string data)
    {
        MakeLinks();
        await visit.Do("open", new { name = "tank.yaml" });

        await visit.Do("edit", new { text = SampleCases.Fit(data.Replace("ROOT", scratch.Root, StringComparison.Ordinal)) });

        Assert.Contains(Refused, visit["problems"], StringComparison.Ordinal);
        Assert.DoesNotContain("0.693", visit["view"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mechanism: ../served-not/outside.yaml")]
    [InlineData("mechanism: {thermo: folder-link/outside.yaml}")]
    [InlineData("mechanism: borrower.yaml")]
    public async Task A_mechanism_is_confined_too_and_so_are_the_files_that_it_names(string entry)
    {
        MakeLinks();
        scratch.Write(
            "served/borrower.yaml",
            "phases:\n- {name: gas, thermo: ideal-gas, species: [{../served-not/outside.yaml/species: all}]}"
        );
        await visit.Do("open", new { name = "tank.yaml" });

        await visit.Do("edit", new { text = SampleCases.Tank.Replace("liquid", "gas") + entry });

        Assert.Contains(Refused, visit["problems"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_link_that_stays_inside_is_followed()
    {
        MakeLinks();
        await visit.Do("open", new { name = "tank.yaml" });

        await visit.Do("edit", new { text = SampleCases.Fit("inner-link.csv") });

        Assert.Contains("k 0.693147", visit["view"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("../served-not/outside.yaml")]
    [InlineData("ROOT/served-not/outside.yaml")]
    [InlineData("folder-link/outside.yaml")]
    [InlineData("folder-link/new.yaml")]
    [InlineData("dangling.yaml")]
    public async Task A_case_outside_the_folder_is_neither_opened_nor_written(string path)
    {
        MakeLinks();
        var fields = new { name = path.Replace("ROOT", scratch.Root, StringComparison.Ordinal) };
        await visit.Do("open", new { name = "tank.yaml" });
        await visit.Do("edit", new { text = SampleCases.Batch });

        foreach (string action in new[] { "open", "save-as", "overwrite" })
        {
            Assert.Contains(
                "\"refusal\"",
                await (await visit.Post(action, fields)).Content.ReadAsStringAsync(),
                StringComparison.Ordinal
            );
        }

        Assert.Equal(2, Directory.GetFiles(scratch.PathOf("served-not")).Length);
        Assert.Equal(SampleCases.Tank, File.ReadAllText(scratch.PathOf("served-not/outside.yaml")));
    }

    [Fact]
    public async Task The_first_screen_lists_nothing_behind_a_link()
    {
        MakeLinks();

        await visit.Do("start");

        Assert.Contains("inside.csv", visit["start"], StringComparison.Ordinal);
        Assert.DoesNotContain("outside", visit["start"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_upload_lands_in_the_folder_whatever_its_name_and_over_no_other_file()
    {
        await visit.Upload("../served-not/inside.csv", SampleCases.Halving + "6,0.125\n");

        Assert.Equal("inside-2.csv", visit.Name);
        Assert.Equal(SampleCases.Halving, File.ReadAllText(scratch.PathOf("served/inside.csv")));
        Assert.Equal(2, Directory.GetFiles(scratch.PathOf("served-not")).Length);
    }

    [Fact]
    public async Task An_upload_over_the_limit_is_refused_before_it_is_sent()
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, Address.Port);
        string head = $"POST {Address.AbsolutePath}do/p/upload/big.csv HTTP/1.1\r\nHost: {Address.Authority}\r\n";

        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"{head}Content-Length: {Routes.LargestUpload + 1}\r\n\r\n"));
        string reply = await new StreamReader(client.GetStream()).ReadToEndAsync();

        Assert.StartsWith("HTTP/1.1 413", reply, StringComparison.Ordinal);
        Assert.EndsWith("at most 32 MiB.", reply, StringComparison.Ordinal);
    }

    [Fact]
    public void The_command_refuses_a_port_in_use_and_a_file_that_is_not_there()
    {
        CommandRun taken = CommandRun.Of("serve", scratch.Root, "--no-browser", "--port", $"{Address.Port}");
        CommandRun absent = CommandRun.Of("serve", scratch.PathOf("absent.yaml"), "--no-browser");

        Assert.Equal((2, 2), (taken.Status, absent.Status));
        Assert.Contains("Choose another --port", taken.Error, StringComparison.Ordinal);
        Assert.Contains("absent.yaml", absent.Error, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        visit.Dispose();
        scratch.Dispose();
    }

    private void MakeLinks()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        File.CreateSymbolicLink(scratch.PathOf("served/file-link.csv"), "../served-not/outside.csv");
        File.CreateSymbolicLink(scratch.PathOf("served/inner-link.csv"), "inside.csv");
        File.CreateSymbolicLink(scratch.PathOf("served/loop.csv"), "loop.csv");
        File.CreateSymbolicLink(scratch.PathOf("served/dangling.yaml"), "../served-not/new.yaml");
        Directory.CreateSymbolicLink(scratch.PathOf("served/folder-link"), scratch.PathOf("served-not"));
    }
}
