namespace JokerC.Stdlib.Data;

/// <summary>The options that one function that reads or writes data takes, for warnings while compiling and running.</summary>
internal sealed class KnownOptions(string function, int position, string spacedNames)
{
    private const string Input = "keywords? encoding max-record-bytes ";
    private const string JsonInput =
        Input + "keep-integers-exact? replace-malformed-surrogates? non-finite? decimals max-depth max-number-digits";
    private const string JsonOutput =
        "indent prefix pretty? sort-keys? escape-html? escape-slash? keep-integers-exact? non-finite?";
    private const string CsvMarks = "comma quote escape header? ";
    private const string CsvInput =
        Input + CsvMarks + "comment fields-per-record lazy-quotes trim-leading-space skip-lines on-error part";
    private const string CsvOutput = CsvMarks + "use-crlf escape-formulas? columns plain?";

    private readonly string[] _names = spacedNames.Split(' ');

    public static KnownOptions JsonReadString { get; } = new("joker.json/read-string", 1, JsonInput);

    public static KnownOptions JsonRead { get; } = new("joker.json/read", 1, JsonInput + " eof");

    public static KnownOptions JsonSeq { get; } = new("joker.json/json-seq", 1, JsonInput + " elements-at on-error part");

    public static KnownOptions JsonWriteString { get; } = new("joker.json/write-string", 1, JsonOutput);

    public static KnownOptions JsonWrite { get; } = new("joker.json/write", 2, JsonOutput);

    public static KnownOptions CsvSeq { get; } = new("joker.csv/csv-seq", 1, CsvInput);

    public static KnownOptions CsvWriteString { get; } = new("joker.csv/write-string", 1, CsvOutput);

    public static KnownOptions CsvWrite { get; } = new("joker.csv/write", 2, CsvOutput);

    public static KnownOptions LineSeq { get; } = new("joker.core/line-seq", 1, "part");

    public static KnownOptions[] All =>
        [JsonReadString, JsonRead, JsonSeq, JsonWriteString, JsonWrite, CsvSeq, CsvWriteString, CsvWrite, LineSeq];

    public string Function => function;

    /// <summary>The index of the argument that holds the options.</summary>
    public int Position => position;

    /// <summary>The map that the argument stands for, after a warning for each key that is no option.</summary>
    public Map Check(object? argument)
    {
        Map options = argument is null ? Map.Empty : Args.As<Map>(argument);
        foreach (var (key, _) in options)
        {
            if (Complaint(key) is { } complaint)
            {
                Session.Current.WarnOnce(complaint, complaint);
            }
        }

        return options;
    }

    /// <summary>Null if the key is an option.</summary>
    public string? Complaint(object? key)
    {
        if (key is Keyword keyword && Takes(keyword.FullName))
        {
            return null;
        }

        string remedy = Meant(key as string ?? (key as INamed)?.FullName ?? "") is { } meant
            ? $"you may mean :{meant}"
            : $"it takes :{string.Join(", :", _names)}";
        return $"{function} ignores the unknown option {Printer.Readable(key)}; {remedy}";
    }

    /// <summary>Our name for an option of another library.</summary>
    private static string? Translate(string name) => name switch
    {
        "separator" or "sep" or "delimiter" or "delim" or "col-sep" => "comma",
        "key-fn" or "keywordize" or "keywordize-keys" or "keyword-keys" or "symbolize-names" => "keywords?",
        "headers" or "has-header" or "header-row" => "header?",
        "quote-char" or "quotechar" or "quoting" => "quote",
        "escape-char" or "escapechar" => "escape",
        "skip" or "skip-rows" or "skiprows" => "skip-lines",
        "trim" or "skipinitialspace" => "trim-leading-space",
        "charset" => "encoding",
        "newline" or "crlf" or "end-of-line" => "use-crlf",
        "fields" or "fieldnames" or "keys" => "columns",
        "bigdec" or "parse-float" => "decimals",
        "allow-nan" => "non-finite?",
        "eof-value" or "eof-error" => "eof",
        _ => null,
    };

    private bool Takes(string name) => Array.IndexOf(_names, name) >= 0;

    private string? Meant(string name)
    {
        string bare = name.TrimEnd('?').Replace('_', '-').ToLowerInvariant();
        return Translate(bare) is { } ours && Takes(ours) ? ours
            : Takes(bare) ? bare
            : Spelling.Closest(bare + "?", _names) ?? Spelling.Closest(bare, _names);
    }
}
