using JokerC.Runtime.Json;

namespace JokerC.Stdlib.Data;

/// <summary>joker.json.</summary>
[Library("joker.json", Doc = "Reads and writes JSON, as whole strings or as streams.")]
internal static class JsonFunctions
{
    // A call in a loop mostly passes the same constant map each time.
    private static Tuple<Map, JsonReadOptions>? _lastRead;
    private static Tuple<Map, JsonWriteOptions>? _lastWrite;

    [Function("read-string", Doc = """
        The one JSON value in the string s. Objects become maps in document order, and arrays vectors. Options:
          :keywords?                     keys become keywords
          :keep-integers-exact?          false reads integers through a Double
          :replace-malformed-surrogates? false refuses half a surrogate pair
          :decimals                      :double reads each number with a point as a Double, and :exact as a Decimal
          :non-finite?                   allows NaN, Infinity and -Infinity
          :encoding                      the name of the encoding, if it is not UTF-8 and has no byte-order mark
          :max-depth, :max-number-digits, :max-record-bytes   limits: 10,000, 10,000 and 1 GB
        """)]
    [Is(Facts.Pure)]
    public static object? ReadString(string s) => Parse(s, JsonReadOptions.Default);

    [Function("read-string")]
    [Is(Facts.Pure)]
    public static object? ReadString(string s, object? opts) => Parse(s, ReadOptions(opts, KnownOptions.JsonReadString));

    [Function("read", Doc = """
        The next JSON value of the reader rdr; what follows it is left unread. At the end of the input, gives the
          option :eof if there is one, and otherwise throws. Other options are those of read-string.
        """)]
    public static object? Read(IReadable rdr) => Read(rdr, Map.Empty);

    [Function("read")]
    public static object? Read(IReadable rdr, object? opts)
    {
        var reader = JsonReader.ForOneValue(DataOptions.InputOf(rdr, "joker.json/read"), ReadOptions(opts, KnownOptions.JsonRead));
        return reader.HasValue() ? reader.Read()
            : opts is Map map && map.TryGet(Option.Eof, out object? eof) ? eof
            : throw reader.NoValue();
    }

    [Function("json-seq", Doc = """
        The JSON values in rdr, a string or a reader, as a lazy sequence. A faulty value throws when it is reached.
          With :elements-at, a vector of keys and indexes, gives the elements of the array at that path instead, in
          constant memory. With :on-error, a function, gives it the error of each faulty value and goes on after the line
          where that starts. With :part [i n], gives only the values that start in the i-th of n equal ranges of a file's
          bytes. Other options are those of read-string. gzip is unpacked.
        """)]
    public static CursorSeq JsonSeq(object? rdr) => JsonSeq(rdr, Map.Empty);

    [Function("json-seq")]
    public static CursorSeq JsonSeq(object? rdr, object? opts)
    {
        Map map = KnownOptions.JsonSeq.Check(opts);
        JsonReadOptions options = ReadOptions(map, KnownOptions.JsonSeq) with { OnError = new DataOptions(map).ErrorHandler() };
        object? path = map.Get(Option.ElementsAt);
        if (path is not null && options.OnError is not null)
        {
            throw Errors.Eval(":on-error cannot be used with :elements-at, since an array cannot be resumed at a line");
        }

        var reader = new JsonReader(RecordTrail.Follow(DataOptions.InputOf(rdr, "joker.json/json-seq")), options);
        var part = new DataOptions(map).PartOf(reader.Input);
        if (path is not null && part is not null)
        {
            throw Errors.Eval(":part cannot be used with :elements-at, since an array cannot be entered at a line");
        }

        return path is null
            ? JsonValueCursor.Over(reader).ToSeq(part)
            : new CursorSeq(new JsonElementCursor(reader, StepsOf(path)));
    }

    [Function("write-string", Doc = """
        The JSON text of v. Keywords lose their colon, other collections become arrays, and any other value its text. Options:
          :indent, :prefix      strings that lay the text out on several lines
          :pretty?              the same as an :indent of two spaces
          :sort-keys?           false keeps each map's own order
          :escape-html?         false leaves <, > and & as they are
          :escape-slash?        writes / as \/
          :keep-integers-exact? false writes integers through a Double
          :non-finite?          writes NaN, Infinity and -Infinity, which otherwise throw
        """)]
    [Is(Facts.Pure), Gives("string")]
    public static string WriteString(object? v) => JsonWriter.Format(v, JsonWriteOptions.Default);

    [Function("write-string")]
    [Is(Facts.Pure), Gives("string")]
    public static string WriteString(object? v, object? opts) =>
        JsonWriter.Format(v, WriteOptions(opts, KnownOptions.JsonWriteString));

    [Function("write", Doc = "Writes the JSON text of v to the writer w, with no newline after it. Options are those of write-string.")]
    public static void Write(IWritable w, [Consumed] object? v) => Write(w, v, Map.Empty);

    [Function("write")]
    public static void Write(IWritable w, [Consumed] object? v, object? opts) =>
        JsonWriter.Write(DataOptions.OutputOf(w, "joker.json/write"), v, WriteOptions(opts, KnownOptions.JsonWrite));

    [Function("json?", Doc = "Whether x is nil, a boolean, a string, a finite number, or a vector or string- or keyword-keyed map of such values.")]
    public static bool IsJson(object? x) => JsonPredicate.Holds(x);

    // Released libraries call these five.
    public static object? ReadString(string s, Map opts) => ReadString(s, (object)opts);

    public static object? Read(IReadable rdr, Map opts) => Read(rdr, (object)opts);

    public static CursorSeq JsonSeq(object? rdr, Map opts) => JsonSeq(rdr, (object)opts);

    public static string WriteString(object? v, Map opts) => WriteString(v, (object)opts);

    public static void Write(IWritable w, object? v, Map opts) => Write(w, v, (object)opts);

    private static object? Parse(string text, JsonReadOptions options)
    {
        try
        {
            return JsonReader.ForOneValue(new InputReader(text), options).ReadOnlyValue();
        }
        catch (DataFormatException)
        {
            FileNameDoubt.WarnIfName(KnownOptions.JsonReadString.Function, text);
            throw;
        }
    }

    private static object[] StepsOf(object path) => path is Vector or Seq
        ? Array.ConvertAll(Seqs.ToArray(path), step => step switch
        {
            string or (long and >= 0L) => step,
            Keyword keyword => keyword.FullName,
            _ => throw DataOptions.Wrong(Option.ElementsAt, "a vector of strings, keywords and indexes", step),
        })
        : throw DataOptions.Wrong(Option.ElementsAt, "a vector of keys", path);

    private static JsonReadOptions ReadOptions(object? opts, KnownOptions known)
    {
        if (_lastRead is { } last && ReferenceEquals(last.Item1, opts ?? Map.Empty))
        {
            return last.Item2;
        }

        Map map = known.Check(opts);
        var given = new DataOptions(map);
        JsonReadOptions defaults = JsonReadOptions.Default;
        JsonReadOptions options = given.Common(defaults) with
        {
            KeepIntegersExact = given.Flag(Option.KeepIntegersExact, defaults.KeepIntegersExact),
            ReplaceMalformedSurrogates = given.Flag(Option.ReplaceMalformedSurrogates, defaults.ReplaceMalformedSurrogates),
            NonFinite = given.Flag(Option.NonFinite),
            Decimals = map.Get(Option.Decimals) switch
            {
                null or Keyword { FullName: "auto" } => JsonDecimals.Auto,
                Keyword { FullName: "double" } => JsonDecimals.FloatingPoint,
                Keyword { FullName: "exact" } => JsonDecimals.Exact,
                var other => throw DataOptions.Wrong(Option.Decimals, ":auto, :double or :exact", other),
            },
            MaxDepth = given.Integer(Option.MaxDepth, defaults.MaxDepth, 0),
            MaxNumberDigits = given.Integer(Option.MaxNumberDigits, defaults.MaxNumberDigits, 1),
        };
        _lastRead = new(map, options);
        return options;
    }

    private static JsonWriteOptions WriteOptions(object? opts, KnownOptions known)
    {
        if (_lastWrite is { } last && ReferenceEquals(last.Item1, opts ?? Map.Empty))
        {
            return last.Item2;
        }

        Map map = known.Check(opts);
        var given = new DataOptions(map);
        JsonWriteOptions defaults = JsonWriteOptions.Default;
        var options = new JsonWriteOptions
        {
            Prefix = given.Text(Option.Prefix) ?? defaults.Prefix,
            Indent = given.Text(Option.Indent) ?? (given.Flag(Option.Pretty) ? "  " : defaults.Indent),
            NonFinite = given.Flag(Option.NonFinite),
            SortKeys = given.Flag(Option.SortKeys, defaults.SortKeys),
            EscapeHtml = given.Flag(Option.EscapeHtml, defaults.EscapeHtml),
            EscapeSlash = given.Flag(Option.EscapeSlash, defaults.EscapeSlash),
            KeepIntegersExact = given.Flag(Option.KeepIntegersExact, defaults.KeepIntegersExact),
        };
        _lastWrite = new(map, options);
        return options;
    }

    private static class Option
    {
        public static readonly Keyword Eof = Keyword.Intern("eof");
        public static readonly Keyword ElementsAt = Keyword.Intern("elements-at");
        public static readonly Keyword KeepIntegersExact = Keyword.Intern("keep-integers-exact?");
        public static readonly Keyword ReplaceMalformedSurrogates = Keyword.Intern("replace-malformed-surrogates?");
        public static readonly Keyword NonFinite = Keyword.Intern("non-finite?");
        public static readonly Keyword Decimals = Keyword.Intern("decimals");
        public static readonly Keyword MaxDepth = Keyword.Intern("max-depth");
        public static readonly Keyword MaxNumberDigits = Keyword.Intern("max-number-digits");
        public static readonly Keyword Prefix = Keyword.Intern("prefix");
        public static readonly Keyword Indent = Keyword.Intern("indent");
        public static readonly Keyword Pretty = Keyword.Intern("pretty?");
        public static readonly Keyword SortKeys = Keyword.Intern("sort-keys?");
        public static readonly Keyword EscapeHtml = Keyword.Intern("escape-html?");
        public static readonly Keyword EscapeSlash = Keyword.Intern("escape-slash?");
    }
}
