using Retort.Diagnostics;
using Retort.Units;

namespace Retort;

/// <summary>Columns of numbers of equal length, such as a profile.</summary>
public sealed class Table
{
    internal Table(IReadOnlyList<Column> columns, IReadOnlyList<string>? rowLabels)
    {
        Columns = columns;
        RowLabels = rowLabels;
    }

    /// <summary>Variables are named as in a case file: <c>T</c>, <c>X_A</c>, <c>C_B</c>.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The stream, unit or branch of each row, where rows differ in that.</summary>
    public IReadOnlyList<string>? RowLabels { get; }

    internal int RowCount => Columns[0].InSI.Length;

    /// <summary>The column with a name.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Column this[string name] =>
        Columns.FirstOrDefault(column => column.Name == name)
        ?? throw new KeyNotFoundException(
            $"There is no column '{name}', only {Prose.List(Columns.Select(column => column.Name))}."
        );
}

/// <summary>One column of a <see cref="Table"/>. A value that is undefined is NaN.</summary>
public sealed class Column
{
    internal Column(string name, Unit shown, double[] values)
    {
        Name = name;
        Shown = shown;
        InSI = values;
        Given = UnitSystem.SI.UnitFor(shown.Dimension);
    }

    /// <summary>Its heading.</summary>
    public string Name { get; }

    /// <summary>The unit of <see cref="Values"/>: the one that the report asks for, or else the SI unit.</summary>
    public string Unit => Given.Text;

    /// <summary>Its numbers, one for each row.</summary>
    public IReadOnlyList<double> Values => field ??= Array.ConvertAll(InSI, Given.FromSI);

    /// <summary>The unit for a reader.</summary>
    internal Unit Shown { get; }

    /// <summary>The unit for a program.</summary>
    internal Unit Given { get; init; }

    internal double[] InSI { get; }

    /// <summary>The species of which it is the amount, the concentration or the mole fraction; else null.</summary>
    internal string? Species { get; init; }

    /// <summary>Its numbers in any unit of its dimension; "" for a pure number.</summary>
    /// <exception cref="ArgumentException">The text is not a unit of that dimension.</exception>
    public IReadOnlyList<double> In(string unit) => Array.ConvertAll(InSI, Result.Convert(unit, Given).FromSI);
}
