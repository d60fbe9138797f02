using JokerC.Runtime.Csv;

namespace JokerC.Stdlib.Data;

/// <summary>joker.csv.</summary>
[Library("joker.csv", Doc = "Reads and writes comma-separated values as streams.")]
internal static class CsvFunctions
{
    [Function("csv-seq", Doc = """
        The records of rdr, a string or a reader, as a lazy sequence of vectors of strings. A faulty record throws
          when it is reached, and gzip is unpacked. Options:
          :comma              the delimiter, a character, or :auto to guess it
          :quote              the character that encloses a field, or nil for none
          :escape             the character after this one stands for itself
          :comment            lines that start with this character are skipped
          :fields-per-record  the count each record must have; 0 means that of the first, and -1 any
          :lazy-quotes        allows stray quotes
          :trim-leading-space drops white space at the start of each field
          :header?            gives maps whose keys are the first record's fields; with :keywords?, as keywords
          :skip-lines         how many lines come before the first record
          :on-error           a function that gets the error of each faulty record, whose first line is then skipped
          :part               [i n] gives only the records that start in the i-th of n equal ranges of a file's bytes
          :encoding           the name of the encoding, if it is not UTF-8 and has no byte-order mark
          :max-record-bytes   the limit on one record: 1 GB
        """)]
    public static CursorSeq CsvSeq(object? rdr) => Records(rdr, CsvReadOptions.Default, new DataOptions(Map.Empty));

    [Function("csv-seq")]
    public static CursorSeq CsvSeq(object? rdr, object? opts)
    {
        Map map = KnownOptions.CsvSeq.Check(opts);
        var given = new DataOptions(map);
        bool guesses = map.Get(Option.Comma) == Option.Auto;
        CsvReadOptions options = given.Common(CsvReadOptions.Default) with
        {
            Delimiter = guesses ? null : given.Character(Option.Comma),
            GuessDelimiter = guesses,
            Quote = given.CharacterOrNil(Option.Quote, CsvReadOptions.Default.Quote),
            Escape = given.CharacterOrNil(Option.Escape, null),
            OnError = given.ErrorHandler(),
            Comment = given.Character(Option.Comment),
            FieldsPerRecord = given.Integer(Option.FieldsPerRecord, 0, int.MinValue),
            LazyQuotes = given.Boolean(Option.LazyQuotes),
            TrimLeadingSpace = given.Boolean(Option.TrimLeadingSpace),
            SkipLines = given.Integer(Option.SkipLines, 0, 0),
        };
        return Records(rdr, options, given);
    }

    [Function("write", Doc = "Writes data to the writer f as write-string would, a record at a time, and flushes. f stays open.")]
    public static void Write(IWritable f, [Consumed] object? data) => Write(f, data, CsvWriteOptions.Default);

    [Function("write")]
    public static void Write(IWritable f, [Consumed] object? data, object? opts) =>
        Write(f, data, WriteOptions(KnownOptions.CsvWrite.Check(opts)));

    [Function("write-string", Doc = """
        The CSV text of data, a sequence of records that are each a sequence of fields or a map. Maps are written under
          a header. Options:
          :comma            the delimiter, a character
          :quote, :escape   as for csv-seq
          :columns          the keys to write, in order; by default those of the first map
          :header?          false leaves the header out
          :plain?           writes nil as nothing, keywords without a colon, and numbers without a suffix or exponent;
                            the default for maps, while the fields of a sequence are written as print shows them
          :use-crlf         ends lines with CR LF
          :escape-formulas? puts an apostrophe before text that a spreadsheet would run
        """)]
    [Is(Facts.Pure), Gives("string")]
    public static string WriteString([Consumed] object? data) => CsvWriter.Format(Seqs.Walk(data), CsvWriteOptions.Default);

    [Function("write-string")]
    [Is(Facts.Pure), Gives("string")]
    public static string WriteString([Consumed] object? data, object? opts) =>
        CsvWriter.Format(Seqs.Walk(data), WriteOptions(KnownOptions.CsvWriteString.Check(opts)));

    // Released libraries call these three.
    public static CursorSeq CsvSeq(object? rdr, Map opts) => CsvSeq(rdr, (object)opts);

    public static void Write(IWritable f, object? data, Map opts) => Write(f, data, (object)opts);

    public static string WriteString(object? data, Map opts) => WriteString(data, (object)opts);

    private static CursorSeq Records(object? source, CsvReadOptions options, DataOptions given)
    {
        InputReader input = RecordTrail.Follow(DataOptions.InputOf(source, "joker.csv/csv-seq"));
        return new CsvRowCursor(CsvScanner.Create(input, options), given.Flag(Option.Header)).ToSeq(given.PartOf(input));
    }

    private static void Write(IWritable target, object? data, CsvWriteOptions options) =>
        CsvWriter.Write(DataOptions.OutputOf(target, "joker.csv/write"), Seqs.Walk(data), options);

    private static CsvWriteOptions WriteOptions(Map map)
    {
        var given = new DataOptions(map);
        return new CsvWriteOptions
        {
            Delimiter = given.Character(Option.Comma) ?? CsvWriteOptions.Default.Delimiter,
            UseCrLf = given.Boolean(Option.UseCrLf),
            EscapeFormulas = given.Flag(Option.EscapeFormulas),
            Quote = given.CharacterOrNil(Option.Quote, CsvWriteOptions.Default.Quote),
            Escape = given.CharacterOrNil(Option.Escape, null),
            Header = given.Flag(Option.Header, fallback: true),
            Plain = given.TryGet(Option.Plain, out object? plain) ? Boxes.IsTruthy(plain) : null,
            Columns = map.Get(Option.Columns) switch
            {
                null => null,
                (Vector or Seq) and var keys => Array.ConvertAll(Seqs.ToArray(keys), key => key ?? ""),
                var other => throw DataOptions.Wrong(Option.Columns, "a vector of keys", other),
            },
        };
    }

    private static class Option
    {
        public static readonly Keyword Comma = Keyword.Intern("comma");
        public static readonly Keyword Auto = Keyword.Intern("auto");
        public static readonly Keyword Quote = Keyword.Intern("quote");
        public static readonly Keyword Escape = Keyword.Intern("escape");
        public static readonly Keyword Columns = Keyword.Intern("columns");
        public static readonly Keyword Plain = Keyword.Intern("plain?");
        public static readonly Keyword Comment = Keyword.Intern("comment");
        public static readonly Keyword FieldsPerRecord = Keyword.Intern("fields-per-record");
        public static readonly Keyword LazyQuotes = Keyword.Intern("lazy-quotes");
        public static readonly Keyword TrimLeadingSpace = Keyword.Intern("trim-leading-space");
        public static readonly Keyword SkipLines = Keyword.Intern("skip-lines");
        public static readonly Keyword Header = Keyword.Intern("header?");
        public static readonly Keyword UseCrLf = Keyword.Intern("use-crlf");
        public static readonly Keyword EscapeFormulas = Keyword.Intern("escape-formulas?");
    }
}
