using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>
/// The species of a file. Each is read only when it is asked for, so a slip in one that is not used does no harm.
/// </summary>
internal interface ISpeciesSource
{
    IEnumerable<string> Names { get; }

    /// <summary>Null if there is none of exactly that name.</summary>
    /// <exception cref="DiagnosticException">Its data are wrong.</exception>
    SpeciesData? Find(string name);
}

/// <summary>Finds and opens the files of one mechanism, and tells their formats apart.</summary>
/// <param name="diagnostics">Receives the messages about them.</param>
internal sealed class MechanismFiles(DiagnosticBag diagnostics)
{
    private const int LargestSize = 16 << 20;

    private readonly Dictionary<string, ArraySegment<byte>> contents = [];
    private readonly Dictionary<string, CanteraFile> documents = [];
    private readonly List<Diagnostic> warnings = [];

    public IEnumerable<string> Paths => contents.Keys;

    /// <summary>Whether every file that was opened still holds the same.</summary>
    public bool AreUnchanged =>
        contents.All(file =>
            Disk.Current.Objection(file.Key, null) is null && Bytes(file.Key).AsSpan().SequenceEqual(file.Value)
        );

    /// <summary>The mechanism, or with no <paramref name="file"/> the data of some species; null after an error.</summary>
    public Mechanism? Read(Snippet? file, Snippet? thermo, Snippet? phase, IEnumerable<Snippet> wanted, string folder)
    {
        Mechanism? mechanism = null;
        Try(() =>
        {
            ISpeciesSource? data = thermo is null ? null : SpeciesIn(Open(thermo, folder));
            mechanism = file is null ? Chosen(data!, wanted) : Whole(Open(file, folder), thermo, data, phase);
            MechanismChecks.Warn(mechanism, diagnostics);
        });
        diagnostics.AddRange(MechanismChecks.Few(warnings.DistinctBy(warning => (warning.Span, warning.Problem))));
        return diagnostics.HasErrors ? null : mechanism;
    }

    public void Warn(string code, SourceSpan span, string problem, string? remedy) =>
        warnings.Add(Diagnostic.Warning(code, span, problem, remedy));

    /// <summary>Reads one entry, and reports its error so that the next can still be checked.</summary>
    public void Try(Action read)
    {
        try
        {
            read();
        }
        catch (DiagnosticException failure)
        {
            diagnostics.Add(failure.Diagnostic);
        }
    }

    /// <summary>Another file from which a Cantera file takes species or reactions.</summary>
    public CanteraFile Import(Snippet name) => Document(Open(name, Path.GetDirectoryName(name.Span.Source.Name) ?? ""));

    private static ArraySegment<byte> Bytes(string path) => TextFile.Bytes(path, LargestSize, "mechanism");

    private static bool IsYaml(SourceText text) =>
        Path.GetExtension(text.Name).ToLowerInvariant() is ".yaml" or ".yml"
        || text.Text.Contains("\nphases:", StringComparison.Ordinal)
        || text.Text.Contains("\nspecies:", StringComparison.Ordinal);

    private Mechanism Whole(SourceText text, Snippet? thermo, ISpeciesSource? data, Snippet? phase)
    {
        if ((IsYaml(text) ? thermo : phase) is { } extra)
        {
            throw new DiagnosticException(
                "not-applicable",
                extra.Span,
                IsYaml(text) ? "A Cantera file holds its own thermodynamic data." : "A Chemkin file has only one phase.",
                $"Remove '{(IsYaml(text) ? "thermo" : "phase")}'."
            );
        }

        return IsYaml(text) ? new CanteraPhase(Document(text), phase, this).Read() : new ChemkinFile(text, this).Read(data);
    }

    private Mechanism Chosen(ISpeciesSource data, IEnumerable<Snippet> wanted)
    {
        List<SpeciesData> found = [];
        foreach (var name in wanted)
        {
            if (data.Find(name.Text) is { } species)
            {
                found.Add(species);
                continue;
            }

            string? alike = data.Names.FirstOrDefault(other => other.Equals(name.Text, StringComparison.OrdinalIgnoreCase))
                ?? data.Names.FirstOrDefault(other => other.StartsWith(name.Text + ",", StringComparison.Ordinal));
            Warn(
                "no-species-data",
                name.Span,
                $"The file of species data has no {name}.",
                alike is null ? "Give its data under species, or call it as the file does." : $"Did you mean '{alike}'?"
            );
        }

        return new Mechanism(found, []);
    }

    private ISpeciesSource SpeciesIn(SourceText text) =>
        IsYaml(text) ? Document(text).Species("species") : new ChemkinFile(text, this).Thermo;

    private CanteraFile Document(SourceText text) =>
        documents.TryGetValue(text.Name, out var known) ? known : documents[text.Name] = new CanteraFile(text, this);

    private SourceText Open(Snippet name, string folder)
    {
        string path = DataFiles.Locate(name, folder);
        if (Path.GetExtension(path).ToLowerInvariant() is ".cti" or ".xml" or ".ctml")
        {
            throw MechanismEquation.Unsupported(
                name.Span,
                "Cantera's older CTI and XML formats",
                "Convert the file with Cantera's cti2yaml or ctml2yaml."
            );
        }

        // Published files carry stray control characters, mostly in comments. A blank in their place keeps the columns.
        char[] text = TextFile.Decode(contents[path] = Bytes(path)).ToCharArray();
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] is '−' or '–' or '‐' or '‑')
                text[i] = '-';
            else if ((char.IsControl(text[i]) && text[i] is not ('\n' or '\r' or '\t')) || text[i] is '\ufffd' or '\u2028')
                text[i] = ' ';
        }

        return TextFile.Plain(new string(text), path, "mechanism");
    }
}
