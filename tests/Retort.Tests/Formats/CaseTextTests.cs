using System.Text;
using Retort.Formats;

namespace Retort.Tests;

public class CaseTextTests
{
    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void File_is_read_however_a_Windows_editor_saved_it(int codePage, bool hasMark)
    {
        using var folder = new ScratchFolder();
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        string text = SampleTank.With("100 L", "1e8 µL").ReplaceLineEndings("\r\n");
        File.WriteAllBytes(folder.PathOf("tank.yaml"), encoding.GetBytes(hasMark ? '\ufeff' + text : text));

        SampleTank.AssertHalfConverted(Case.Load(folder.PathOf("tank.yaml")));
    }

    [Fact]
    public void Carriage_returns_do_not_shift_positions()
    {
        Diagnostic error = Case.Parse(SampleTank.With("volume:", "volme:").ReplaceLineEndings("\r\n")).Mistake();

        Assert.Equal((14, 3), (error.Line ?? 0, error.Column ?? 0));
    }

    [Theory]
    [InlineData("volumetric-flow", "Volumetric Flow")]
    [InlineData("volumetric-flow", "volumetric_flow")]
    [InlineData("cstr", "CSTR")]
    [InlineData("100 L", "100\u00a0L")]
    [InlineData("{A: 2 mol/L}", "{A: max(1 mol/L, 2 mol/L)}")]
    [InlineData("k1: 0.1 1/min", "k0: &k 0.1 1/min\n  k1: *k")]
    public void Other_spellings_mean_the_same(string usual, string other) =>
        SampleTank.AssertHalfConverted(Case.Parse(SampleTank.With(usual, other)));

    [Theory]
    [InlineData("NO")]
    [InlineData("N")]
    [InlineData("Y")]
    public void Species_is_never_read_as_a_boolean(string name) =>
        SampleTank.AssertHalfConverted(Case.Parse(SampleTank.With("A", name)));

    [Fact]
    public void Aliases_that_multiply_are_refused_before_they_are_expanded()
    {
        var levels = Enumerable
            .Range(1, 12)
            .Select(n => $"a{n}: &a{n} [{string.Join(", ", Enumerable.Repeat($"*a{n - 1}", 9))}]");

        Assert.Equal("limit", Case.Parse(string.Join('\n', levels.Prepend("a0: &a0 x"))).Mistake().Code);
    }

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Equal("limit", Case.Parse($"title: {new string('[', 500)}{new string(']', 500)}").Mistake().Code);

    [Fact]
    public void Oversized_text_is_refused() =>
        Assert.Equal("limit", Case.Parse(new string('#', TextFile.LargestSize + 1)).Mistake().Code);

    [Theory]
    [InlineData("title: a\n---\ntitle: b", "yaml")]
    [InlineData("title: &a [*a]", "yaml")]
    [InlineData("just some words", "wrong-shape")]
    [InlineData("PK\u0003\u0004", "unreadable")]
    public void Text_that_is_not_one_case_is_refused(string text, string code) =>
        Assert.Equal(code, Case.Parse(text).Mistake().Code);

    [Theory]
    [InlineData("absent.yaml")]
    [InlineData(".")]
    public void Path_that_is_no_file_is_an_error_and_not_an_exception(string name)
    {
        using var folder = new ScratchFolder();

        Assert.Equal("unreadable", Case.Load(folder.PathOf(name)).Mistake().Code);
    }
}
