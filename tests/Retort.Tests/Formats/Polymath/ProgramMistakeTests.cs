using CsCheck;
using static Retort.Tests.Polymath;

namespace Retort.Tests;

public class ProgramMistakeTests
{
    [Theory]
    [InlineData("a = b;b = c;c = a", "cycle", 1, "'b' and 'c'")]
    [InlineData("a = 1;;a = 2", "defined-twice", 3, "line 1")]
    [InlineData("y' = 1;y = 0;y(0) = 0;t|0:1", "defined-twice", 2, "y(0)")]
    [InlineData("Ca0 = 1;y = ca0", "unknown-name", 2, "'Ca0'")]
    [InlineData("t|0:1;y' = 1", "missing", 2, "y(0)")]
    [InlineData("t|0:1;y' = 1;y(0) =", "missing", 3, "initial value")]
    [InlineData("dy/dW = 1;y(0) = 0;W(0) = 0", "missing", 1, "W(f)")]
    [InlineData("f(x) = x;x(min) = 0", "missing", 1, "x(max)")]
    [InlineData("f(x) = x;x(min) = 1;x(max) = 0", "range", 3, "x(min)")]
    [InlineData("y' = 1;y(0) = 0;t|2:2", "range", 3, "empty")]
    [InlineData("y' = 1;y(0) = t;t|0:1", "not-constant", 2, "'t'")]
    [InlineData("dy/dt = 1;dz/dT = 1;y(0) = 0;z(0) = 0;t|0:1", "independent-variable", 2, "'T'")]
    [InlineData("k = 0,5", "decimal-comma", 1, "point")]
    [InlineData("L = 2;V = 5 L", "syntax", 2, "unit")]
    [InlineData("y = 0 < 5 < 2", "syntax", 1, "chained")]
    [InlineData("y = (1 + 2", "syntax", 1, "never closed")]
    [InlineData("y = if 1 then 2", "syntax", 1, "'else'")]
    [InlineData("k = 2;y = k(1 - 3)", "unknown-function", 2, "k*(")]
    [InlineData("a = 0;b = 1/a;c = b", "undefined", 2, "division by zero")]
    [InlineData("y = arcsin(2)", "undefined", 1, "arcsin(2)")]
    [InlineData("y = 1e-400", "range", 1, "too small")]
    [InlineData("y = rand(1)", "unsupported", 1, "'rand'")]
    [InlineData("x y;1 2.1;2 3.9", "unsupported", 2, "regression")]
    [InlineData("2*x + y = 3", "unsupported", 1, "linear-equation")]
    [InlineData("y' = x;f(x) = x - 1", "unsupported", 2, "both")]
    [InlineData("# nothing", "empty", 1, "no equations")]
    public void Mistake_is_named_on_its_line(string text, string code, int line, string mention)
    {
        Diagnostic error = Assert.Single(Solve.Errors(Program(text), Status.InvalidInput));

        Assert.Equal((code, "test.pol", line), (error.Code, error.File, error.Line));
        Assert.Contains(mention, error.Message, StringComparison.Ordinal);
        Assert.NotNull(error.Remedy);
    }

    [Fact]
    public void Program_past_a_limit_is_refused()
    {
        static string Lines(int count, Func<int, string> line) => string.Join(';', Enumerable.Range(0, count).Select(line));

        string[] programs =
        [
            $"y = {new string('(', 4000)}1{new string(')', 4000)}",
            $"y = {string.Concat(Enumerable.Repeat("not ", 2000))}1",
            $"y = 1{string.Concat(Enumerable.Repeat("+1", 6000))}",
            Lines(3001, n => $"a{n} = 1"),
            Lines(301, n => $"f(a{n}) = a{n}"),
            $"f(x) = x;x(0) = 1;{Lines(1000, n => $"a{n} = int(x)")}",
        ];

        Assert.All(programs, text => Assert.Equal("limit", Assert.Single(Program(text).Check()).Code));
    }

    [Fact]
    public void Long_chain_of_definitions_needs_no_deep_stack()
    {
        string chain = string.Join(';', Enumerable.Range(0, 2900).Select(n => $"a{n} = a{n + 1} + 1"));

        Close.To(2900, Solve.One(Program($"{chain};a2900 = 0"))["a0"]);
    }

    [Fact]
    public void Mangled_program_is_accepted_or_gets_a_placed_error()
    {
        string[] originals =
        [
            "T |POLVER05_0\nd(y)/d(t) = if (t < 1 and y > 0) then (-k*y^2) else (ln(2))\nk = 1.e-2 #c\ny(0) = 1\nt|0:3",
            "f(x) = 2x^-2 - sqrt(a) = 0\na = not (3 <> 4) or 1\nx(min)=.1, x(max)=4",
        ];
        string[] pieces = [.. "()=,|:'^-/#\n.e0xtfé ".Select(c => $"{c}"), "", "if ", "not ", "(0)", "(f)", "1e999", "\ud83d"];
        var edits = Gen.Select(Gen.Int[0, 999], Gen.Int[0, 3], Gen.OneOfConst(pieces)).Array[1, 4];

        Gen.Select(Gen.OneOfConst(originals), edits)
            .ForAll(3000, draw =>
            {
                string text = draw.Item1;
                foreach (var (place, cut, piece) in draw.Item2)
                    text = text.Remove(place % (text.Length - 3), cut).Insert(place % (text.Length - 3), piece);

                Assert.All(Case.Parse(text, "test.pol").Check(), message =>
                    Assert.StartsWith("test.pol:", message.ToString(), StringComparison.Ordinal)
                );
            });
    }
}
