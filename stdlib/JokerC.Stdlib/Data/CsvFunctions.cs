using JokerC.Runtime.Csv;

namespace JokerC.Stdlib.Data;

/// <summary>joker.csv.</summary>
[Library("joker.csv", Doc = "Reads and writes comma-separated values as streams.")]
internal static class CsvFunctions
{
    [Function("csv-seq", Doc = """
        The records of rdr, a string or a reader, as a lazy sequence of vectors of strings. A faulty record throws
          when it is reached. Options:
          :comma              the delimiter, a character, or :auto to guess it
          :comment            lines that start with this character are skipped
          :fields-per-record  the count each record must have; 0 means that of the first, and -1 any
          :lazy-quotes        allows stray quotes
          :trim-leading-space drops white space at the start of each field
          :header?            gives maps whose keys are the first record's fields; with :keywords?, as keywords
          :skip-lines         how many lines come before the first record
          :encoding           the name of the encoding, if it is not UTF-8 and has no byte-order mark
          :max-record-bytes   the limit on one record: 1 GB
        """)]
    public static CursorSeq CsvSeq(object? rdr) => Records(rdr, CsvReadOptions.Default, hasHeader: false);

    [Function("csv-seq")]
    public static CursorSeq CsvSeq(object? rdr, Map opts)
    {
        var given = new DataOptions(opts);
        bool guesses = opts.Get(Option.Comma) == Option.Auto;
        CsvReadOptions options = given.Common(CsvReadOptions.Default) with
        {
            Delimiter = guesses ? null : given.Character(Option.Comma),
            GuessDelimiter = guesses,
            Comment = given.Character(Option.Comment),
            FieldsPerRecord = given.Integer(Option.FieldsPerRecord, 0, int.MinValue),
            LazyQuotes = given.Boolean(Option.LazyQuotes),
            TrimLeadingSpace = given.Boolean(Option.TrimLeadingSpace),
            SkipLines = given.Integer(Option.SkipLines, 0, 0),
        };
        return Records(rdr, options, given.Flag(Option.Header));
    }

    [Function("write", Doc = "Writes data to the writer f as write-string would, a record at a time, and flushes. f stays open.")]
    public static void Write(IWritable f, [Consumed] object? data) => Write(f, data, CsvWriteOptions.Default);

    [Function("write")]
    public static void Write(IWritable f, [Consumed] object? data, Map opts) => Write(f, data, WriteOptions(opts));

    [Function("write-string", Doc = """
        The CSV text of data, a sequence of records that are each a sequence of fields. A field is written as print shows it. Options:
          :comma            the delimiter, a character
          :use-crlf         ends lines with CR LF
          :escape-formulas? puts an apostrophe before text that a spreadsheet would run
        """)]
    public static string WriteString([Consumed] object? data) => CsvWriter.Format(Seqs.Walk(data), CsvWriteOptions.Default);

    [Function("write-string")]
    public static string WriteString([Consumed] object? data, Map opts) => CsvWriter.Format(Seqs.Walk(data), WriteOptions(opts));

    private static CursorSeq Records(object? source, CsvReadOptions options, bool hasHeader) =>
        new(new CsvRowCursor(CsvScanner.Create(DataOptions.InputOf(source, "joker.csv/csv-seq"), options), hasHeader));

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
        };
    }

    private static class Option
    {
        public static readonly Keyword Comma = Keyword.Intern("comma");
        public static readonly Keyword Auto = Keyword.Intern("auto");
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
