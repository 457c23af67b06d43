using System.Text;
using static Retort.Tests.Mechanisms;

namespace Retort.Tests;

/// <summary>Files as their authors saved them give the rate of the clean one, or a message that names the trouble.</summary>
public class PublishedFileTests
{
    private const string Plain = "A=B 3.0E+00 0 0";

    private static readonly double Clean = 3 * (C - C / Math.Exp(1.5));

    private static string Edited(string text, string from, string to)
    {
        Assert.Contains(from, text, StringComparison.Ordinal);
        return text.Replace(from, to, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("E+0", "E 0")]
    [InlineData("E+0", "D+0")]
    [InlineData("A=B 3", "A \t<=> B\t3")]
    [InlineData("END\nREACTIONS", "\nreac")]
    [InlineData("      1\n", "      1  fitted in 1987 by hand\n")]
    [InlineData("      1\n", "     21!refitted\n")]
    [InlineData("1000.00      1", "             1")]
    [InlineData("C   1               G", "C  1 H  0    0    0 G")]
    [InlineData("C   1               G", "C  1.   0.   0.   0.G")]
    [InlineData("G   200.000  4000.000 1000.00", "G       200      4000    1000")]
    [InlineData("A=B 3.0E+00 0 0", "A=B 3.0E+00 0 0\n  DUPLICATE ! \u0001 \u001a")]
    [InlineData("A=B 3.0E+00 0 0", "A+M=B+M 1.5E6 0 0\nA/0/B/0/ X/0/ /")]
    [InlineData("A=B 3.0E+00 0 0", "A+M=B+M 1.5E6 0 0\nA/0/B/0/ X/0")]
    public void Untidy_Chemkin_reads_as_the_clean_file(string from, string to) =>
        Close.To(Clean, Rate(Edited(Chemkin(Plain), from, to)), 1e-12);

    [Theory]
    [InlineData("SPECIES A B", "SPECIES A B A", "repeated-species")]
    [InlineData("A=B", "a=B", "letter-case")]
    [InlineData(Plain, "A+M=B+M 1.5E6 0 0\nA/0/B/0/X/0/HE/2/", "unknown-collider")]
    [InlineData(Plain, Plain + "\nB=A 1 0 0", "unmarked-duplicate")]
    [InlineData("END\nREACTIONS", " 1.0E+00 2.0E+00    2\nEND\nREACTIONS", "ignored-line")]
    public void A_choice_that_is_made_is_told(string from, string to, string warning) =>
        Close.To(Clean, Rate(Edited(Chemkin(Plain), from, to), warning), 1e-12);

    [Fact]
    public void Of_two_entries_for_a_species_the_first_counts() =>
        Close.To(Clean, Rate(Edited(Chemkin(Plain), Cards, Cards + Card("B", "C   1", 500, 7)), "repeated-thermo"), 1e-12);

    [Theory]
    [InlineData("C3H51-2,3OOH")]
    [InlineData("2-CH2(S)*")]
    [InlineData("CH+")]
    public void A_name_may_hold_commas_digits_and_signs(string name)
    {
        string file = Edited(
            Chemkin($"A+{name}=B+{name} 3E6 0 0\nREV/0 0 0/\nFORD/{name} 0/ FORD/X 1/"),
            "SPECIES",
            $"SPECIES {name}"
        );

        Outcome outcome = Start(Edited(file, Cards, Cards + Card(name, "C   3", 0, 0)));

        Assert.Empty(outcome.Errors);
        Assert.Contains(outcome.Solutions[0].Streams!.Columns, column => column.Name == $"C[\"{name}\"]");
    }

    [Fact]
    public void A_photon_that_leaves_is_dropped() => Close.To(3 * C, Rate(Chemkin("A=B+hv 3 0 0"), "photon"), 1e-12);

    [Fact]
    public void Bytes_that_are_no_UTF8_and_a_separate_file_of_data_are_read()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(
            folder.PathOf("chem.inp"),
            Encoding.Latin1.GetBytes($"! Sjöberg ±\nSPEC A B X D\nREAC\n{Plain}\n\u001a")
        );
        folder.Write("therm.dat", $"THERMO ALL\n300. 1000. 5000.\n{Cards}unused and broken\n 1.0\nEND");

        Close.To(Clean, Solve.One(Charge(folder, "{file: chem.inp, thermo: therm.dat}"))["rate"], 1e-12);
    }

    [Fact]
    public void A_list_that_Cantera_has_broken_without_indenting_is_read()
    {
        const string Reaction = "equation: A + M <=> B + M\n  note: |-\n    [see,\n  efficiencies: {A: 0,\n  B: 0,\n  X: 0}\n";

        Close.To(Clean, Rate(Cantera(Reaction + "  rate-constant: [1.5e6,\n  0, 0]")), 1e-12);
    }

    [Theory]
    [InlineData("A=B 1 0 0\nLT/1 2/", "unsupported", "LT")]
    [InlineData("A+HV=>B 1 0 0", "unsupported", "HV")]
    [InlineData("A=>B 1 0 0\nSTICK", "unsupported", "STICK")]
    [InlineData("A=Q 1 0 0", "unknown-species", "'Q'")]
    [InlineData("A(+M)=B(+M) 1 0 0", "bad-mechanism", "LOW")]
    [InlineData("A=B 1 0", "bad-mechanism", "three numbers")]
    [InlineData("X=D 1 0 0", "unbalanced", "N is 1")]
    public void A_Chemkin_reaction_that_cannot_be_used_is_refused_at_its_line(string reaction, string code, string words)
    {
        Diagnostic error = Assert.Single(Start(Chemkin(reaction)).Errors);

        Assert.Equal((code, "mech"), (error.Code, Path.GetFileName(error.File)));
        Assert.InRange(error.Line!.Value, 23, 24);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ideal-gas", "Redlich-Kwong", "Redlich-Kwong")]
    [InlineData("ideal-gas", "ideal-surface", "ideal-surface")]
    [InlineData("rate-constant", "sticking-coefficient", "sticking-coefficient")]
    [InlineData("rate-constant", "type: Blowers-Masel, rate-constant", "Blowers-Masel")]
    [InlineData("NASA7", "piecewise-Gibbs", "piecewise-Gibbs")]
    public void What_is_no_ideal_gas_is_refused_by_name(string from, string to, string name)
    {
        Outcome outcome = Start(Edited(Cantera("{equation: A => B, rate-constant: [1, 0, 0]}"), from, to));

        Assert.Equal((Status.InvalidInput, "unsupported"), (outcome.Status, outcome.Errors[0].Code));
        Assert.Contains(name, outcome.Errors[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void No_damage_to_a_file_ends_in_a_fault()
    {
        var random = new Random(7);
        string[] files =
        [
            Chemkin("A(+M)=B(+M) 5 0 0\nLOW/2E6 0 0/ D/3/\nTROE/.6 200 1500/"),
            Cantera("{equation: A <=> B, rate-constant: [1, 0, 0]}"),
        ];
        for (int trial = 0; trial < 300; trial++)
        {
            string file = files[trial % 2];
            int at = random.Next(file.Length - 20);
            using var folder = new ScratchFolder();
            folder.Write("mech", file.Remove(at, random.Next(20)).Insert(at, "/ \n&-0=+([:"[random.Next(11)].ToString()));

            Outcome outcome = Charge(folder).Solve();

            Assert.Equal(outcome.Status == Status.Solved, outcome.Errors.Count == 0);
        }
    }

    [Fact]
    public void A_file_that_changes_is_read_again()
    {
        using var folder = new ScratchFolder();
        folder.Write("mech", Chemkin("A=>B 3 0 0"));
        Case batch = Charge(folder);
        Close.To(3 * C, Solve.One(batch)["rate"]);

        folder.Write("mech", Chemkin("A=>B 4 0 0"));

        Close.To(4 * C, Solve.One(batch)["rate"]);
    }
}
