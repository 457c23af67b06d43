namespace Retort.Workbench;

/// <summary>A key with what it holds, or an item of a list, in a text that may be half typed.</summary>
internal sealed class Outline
{
    private readonly List<Outline> children = [];
    private readonly int indent;

    private Outline(Outline? parent, string? key, int indent)
    {
        Parent = parent;
        Key = key;
        this.indent = indent;
        parent?.children.Add(this);
    }

    public Outline? Parent { get; }

    /// <summary>Null for an item of a list, and for the whole.</summary>
    public string? Key { get; }

    public string Value { get; private set; } = "";

    public IReadOnlyList<Outline> Children => children;

    public IEnumerable<Outline> Descendants => children.SelectMany(child => child.Descendants.Prepend(child));

    private int Depth => Parent is null ? 0 : Parent.Depth + 1;

    /// <summary>Reads as much of YAML as completion needs, and never fails.</summary>
    public static Outline Of(string text)
    {
        var root = new Outline(null, null, -1);
        Outline last = root;
        Flow? flow = null;
        foreach (string line in text.Split('\n').Select(Uncommented).Where(line => line.Trim().Length > 0))
        {
            // A bracket that is left open ends with the block that holds it.
            if (flow is not { IsOpen: true } || Blanks(line, 0) <= last.indent)
                (last, flow) = last.ReadLine(line);
            else
                flow.Read(line);
        }

        return root;
    }

    public Outline? Child(string key) =>
        children.Find(child => string.Equals(child.Key, key, StringComparison.OrdinalIgnoreCase));

    private static string Uncommented(string line) => line.StartsWith('#') ? "" : line.Split(" #")[0];

    private static int Blanks(string line, int start)
    {
        while (start < line.Length && line[start] == ' ')
            start++;
        return start;
    }

    private static bool EndsKey(string line, int i) => line[i] == ':' && (i + 1 == line.Length || line[i + 1] == ' ');

    private Outline Add(string? key, int column) => Depth < Formats.YamlReader.DeepestNesting ? new(this, key, column) : this;

    /// <summary>Reads the line that follows this entry's.</summary>
    private (Outline Last, Flow? Flow) ReadLine(string line)
    {
        int start = Blanks(line, 0);
        bool isItem = line.AsSpan(start) is "-" or ['-', ' ', ..];
        Outline owner = this;
        while (owner.indent > start || (owner.indent == start && (!isItem || owner.Key is null)))
            owner = owner.Parent!;
        if (isItem)
            (owner, start) = (owner.Add(null, start), Blanks(line, start + 1));

        int colon = Enumerable.Range(start, line.Length - start).FirstOrDefault(i => EndsKey(line, i), -1);
        if (line.AsSpan(start) is not ['{' or '[', ..] && (colon >= 0 || !isItem))
        {
            int end = colon < 0 ? line.Length : colon;
            (owner, start) = (owner.Add(line[start..end].TrimEnd(), start), Blanks(line, Math.Min(end + 1, line.Length)));
        }

        Flow? flow = line.AsSpan(start) is ['{' or '[', ..] ? new Flow(owner) : null;
        flow?.Read(line[start..]);
        owner.Value = flow is null ? line[start..] : "";
        return (owner, flow);
    }

    /// <summary>Reads what stands in { } and [ ].</summary>
    private sealed class Flow(Outline owner)
    {
        private readonly Stack<(Outline Owner, bool IsMap)> open = [];
        private Outline? entry = owner;
        private string token = "";

        public bool IsOpen => open.Count > 0;

        public void Read(string line)
        {
            for (int i = 0; i < line.Length && (IsOpen || entry is not null); i++)
            {
                bool isNested = token.Count(c => c is '(' or '[') > token.Count(c => c is ')' or ']');
                if (line[i] is '{' or '[' && token.Length == 0)
                    Open(isMap: line[i] == '{');
                else if (line[i] is ',' or '}' or ']' && (!isNested || line[i] == '}'))
                    Close(endsOwner: line[i] != ',');
                else if (entry is null && EndsKey(line, i))
                    (entry, token) = (open.Peek().Owner.Add(token, 0), "");
                else if (token.Length < Cases.ExpressionParser.LongestText / 10)
                    token = (token + line[i]).TrimStart();
            }

            if (IsOpen && token.Length > 0)
                Close(endsOwner: false);
        }

        private void Open(bool isMap)
        {
            open.Push((entry ?? open.Peek().Owner.Add(null, 0), isMap));
            entry = null;
        }

        private void Close(bool endsOwner)
        {
            var (parent, isMap) = open.Peek();
            if (entry is null && isMap && token.Length > 0)
                parent.Add(token, 0);
            else if (token.Length > 0)
                (entry ?? parent.Add(null, 0)).Value = token;
            (entry, token) = (null, "");
            if (endsOwner)
                open.Pop();
        }
    }
}
