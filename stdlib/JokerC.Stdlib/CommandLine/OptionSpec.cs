using JokerC.Stdlib.Core;

namespace JokerC.Stdlib.CommandLine;

/// <summary>One option of a command line, over the map that a :summary-fn is given.</summary>
internal sealed class OptionSpec(Map entries)
{
    private const string Negatable = "--[no-]";

    public Map Entries => entries;

    public object? Id => this["id"];

    public string? Short => this["short-opt"] as string;

    public string? Long => this["long-opt"] as string;

    /// <summary>The name of the option's argument; null for a flag.</summary>
    public string? ArgumentName => Boxes.IsTruthy(this["required"]) ? Printer.Str(this["required"]) : null;

    public object? this[string key] => entries.Get(Keyword.Intern(key));

    /// <summary>Reads and checks the specs that a program gives, as vectors or maps.</summary>
    public static OptionSpec[] CompileAll(object? specs)
    {
        var all = Array.ConvertAll(Seqs.ToArray(specs), Compile);
        RequireDistinct(all, spec => spec.Short, "Two options are named ");
        RequireDistinct(all, spec => spec.Long, "Two options are named ");
        RequireDistinct(all, spec => spec.Has("default") ? spec.Id : null, "Two options give a :default for ");
        RequireDistinct(all, spec => spec.Has("default-fn") ? spec.Id : null, "Two options give a :default-fn for ");
        return all;
    }

    public bool Has(string key) => entries.ContainsKey(Keyword.Intern(key));

    public bool IsNamed(string option) => option == Short || option == WithPrefix(Long, "--") || IsNegatedBy(option);

    public bool IsNegatedBy(string option) => Long?.StartsWith(Negatable, StringComparison.Ordinal) == true && option == WithPrefix(Long, "--no-");

    private static string? WithPrefix(string? name, string prefix) =>
        name?.StartsWith(Negatable, StringComparison.Ordinal) == true ? prefix + name[Negatable.Length..] : name;

    private static OptionSpec Compile(object? given)
    {
        var entries = given is Map map ? KnownEntries(map) : FromSequence(Seqs.ToArray(given));
        foreach (var key in (Keyword[])[Keyword.Intern("validate-fn"), Keyword.Intern("validate-msg")])
        {
            if (entries.Get(key) is not (null or Seq or Vector) and var single)
            {
                entries = entries.Assoc(key, Vector.Of([single]));
            }
        }

        var spec = new OptionSpec(entries);
        if (!Boxes.IsTruthy(spec.Id))
        {
            throw Fault("An option needs a long name or an :id: ", given);
        }

        return spec.Has("assoc-fn") && spec.Has("update-fn") ? throw Fault("An option cannot have both :assoc-fn and :update-fn: ", spec.Id) : spec;
    }

    private static Map FromSequence(object?[] parts)
    {
        int leading = Array.FindIndex(parts, part => part is not (null or string)) is >= 0 and int found ? found : parts.Length;
        var pairs = MapFunctions.ArrayMapOf(parts[leading..]);
        object? Leading(int index) => index < leading ? parts[index] : null;

        // "--port PORT" and "--port=PORT" both name the argument.
        var longParts = ((Leading(1) ?? pairs.Get(Keyword.Intern("long-opt"))) as string)?.Split([' ', '='], 2);
        string? name = longParts is [['-', '-', _, ..] valid, ..] ? valid : null;
        var validate = Keyword.Intern("validate");
        var checks = SlicingFunctions.PartitionAll(2L, pairs.Get(validate));
        var entries = new MapBuilder();
        entries.Set(Keyword.Intern("id"), name is null ? null : Keyword.Intern(WithPrefix(name, "--")![2..]));
        entries.Set(Keyword.Intern("short-opt"), Leading(0));
        entries.Set(Keyword.Intern("long-opt"), name);
        entries.Set(Keyword.Intern("required"), name is not null && longParts is [_, var argument] ? argument : null);
        entries.Set(Keyword.Intern("desc"), Leading(2));
        entries.Set(Keyword.Intern("validate-fn"), Column(checks, 0));
        entries.Set(Keyword.Intern("validate-msg"), Column(checks, 1));
        entries.SetAll(KnownEntries(pairs.Without(validate)));
        return entries.Build();
    }

    private static Seq? Column(Seq rows, long index) =>
        ArraySeq.Over(Array.ConvertAll(Seqs.ToArray(rows), row => LookupFunctions.Nth(row, index, null)), 0);

    private static Map KnownEntries(Map given)
    {
        var known = given;
        foreach (var (key, _) in given)
        {
            if (key is not Keyword keyword || keyword.FullName is not ("id" or "short-opt" or "long-opt" or "required" or "desc" or "default"
                or "default-desc" or "default-fn" or "parse-fn" or "assoc-fn" or "update-fn" or "validate-fn" or "validate-msg" or "missing"))
            {
                StandardStreams.CurrentErr.WriteLine($"Warning: an option spec has the unknown key {Printer.Readable(key)}");
                known = known.Without(key);
            }
        }

        return known;
    }

    private static void RequireDistinct(OptionSpec[] specs, Func<OptionSpec, object?> valueOf, string complaint)
    {
        var seen = new SetBuilder();
        foreach (var spec in specs)
        {
            if (valueOf(spec) is { } value && !seen.Add(value))
            {
                throw Fault(complaint, value);
            }
        }
    }

    private static JokerException Fault(string complaint, object? subject) => Errors.Thrown(new ExInfo(complaint + Printer.Readable(subject), Map.Empty, null));
}
