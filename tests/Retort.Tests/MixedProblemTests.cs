using System.Globalization;

namespace Retort.Tests;

/// <summary>Textbook problems that mix features, against answers from equations that were derived apart.</summary>
public class MixedProblemTests
{
    private static readonly string Folder = Repository.PathOf("tests/reference/problems");

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Folder, "*.yaml").Select(file => Path.GetFileNameWithoutExtension(file))];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_answers_agree_with_another_route(string name)
    {
        List<Answer> answers = AnswersTo(name);

        Outcome outcome = Solve.Fully(Case.Load(Path.Combine(Folder, $"{name}.yaml")));

        // A chemostat can also wash out.
        bool washesOut = name.StartsWith("chemostat", StringComparison.Ordinal);
        Assert.Equal(washesOut ? "other-steady-states" : null, outcome.Warnings.SingleOrDefault()?.Code);
        Assert.Equal(answers.Max(answer => answer.Solution), outcome.Solutions.Count);
        foreach (Answer answer in answers)
            Close.To(answer.Value, outcome.Solutions[answer.Solution - 1][answer.Label], answer.Tolerance);
    }

    private static List<Answer> AnswersTo(string name) =>
        [
            .. from line in File.ReadLines(Path.Combine(Folder, "answers.csv"))
            let cells = line.Split(',')
            where cells[0] == name
            select new Answer((int)Number(cells[1]), cells[2], Number(cells[3]), Number(cells[4])),
        ];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private sealed record Answer(int Solution, string Label, double Value, double Tolerance);
}
