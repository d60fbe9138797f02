using System.Text;
using JokerC.Dependencies.Fetching;
using JokerC.Dependencies.Locking;
using JokerC.Frontend.Sources;
using JokerC.Runtime.Csv;
using JokerC.Runtime.Json;
using JokerC.Runtime.Text.Patterns;
using JokerC.Runtime.Text.Reading;

namespace JokerC.Fuzz;

/// <summary>What must hold of each parser for any input. A parser may refuse input with its own error; any other exception is a finding.</summary>
internal static class Targets
{
    public static void Check(string target, byte[] input)
    {
        Action<byte[]> check = target switch
        {
            "reader" => Reader,
            "json" => Json,
            "csv" => Csv,
            "regex" => Regex,
            "format" => Format,
            "lock" => Lock,
            _ => throw new ArgumentException($"There is no target {target}", nameof(target)),
        };
        check(input);
    }

    // A fault lies within the text, and a stream has as many forms as a string.
    private static void Reader(byte[] input)
    {
        ProgramHost.EnterUserNamespace();
        var text = Utf8.Decode(input);
        int CountForms(FormReader reader)
        {
            var count = 0;
            try
            {
                for (; reader.TryRead(out var form); count++)
                {
                    Printer.Readable(form);
                    Equality.Hash(form);
                }

                return count;
            }
            catch (ReadException fault)
            {
                Require(fault.Offset >= 0 && fault.Offset <= text.Length && (fault.OpenedAt ?? 0) <= fault.Offset, "the fault is outside the text");
                return ~count;
            }
        }

        Require(CountForms(new FormReader(text)) == CountForms(new FormReader(Trickle.Over(input))), "a stream reads differently");
    }

    // How the bytes arrive makes no difference, and what was written is written the same when read again.
    private static void Json(byte[] input)
    {
        var written = SameHoweverRead(input, source => new JsonValueCursor(new JsonReader(source, JsonReadOptions.Default)), WriteJson);
        foreach (var text in written.Where(text => !text.StartsWith('!')))
        {
            var again = JsonReader.ForOneValue(new InputReader(text), JsonReadOptions.Default).ReadOnlyValue();
            Require(WriteJson(again) == text, $"{text} does not survive a round trip");
        }

        SameHoweverRead(input, source => new JsonElementCursor(new JsonReader(source, JsonReadOptions.Default), ["a"]), WriteJson);
    }

    // The first byte chooses the options.
    private static void Csv(byte[] input)
    {
        bool Has(int bit) => input.Length > 0 && (input[0] & (1 << bit)) != 0;
        var options = new CsvReadOptions
        {
            LazyQuotes = Has(0),
            TrimLeadingSpace = Has(1),
            FieldsPerRecord = Has(2) ? -1 : 0,
            Comment = Has(3) ? new Rune('#') : null,
            Delimiter = Has(4) ? new Rune('\u00a7') : null,
            SkipLines = Has(7) ? 1 : 0,
        };
        SameHoweverRead([.. input.Skip(1)], source => new CsvRowCursor(CsvScanner.Create(source, options), Has(6)), Printer.Readable);
    }

    // The first line is the pattern, and the rest the text. Both engines must find the same groups.
    private static void Regex(byte[] input)
    {
        var parts = Utf8.Decode(input).Split('\n', 2);
        var (parser, text) = (new PatternParser(parts[0]), parts[^1]);
        Automaton automaton;
        try
        {
            automaton = PatternCompiler.Compile(parser.Parse());
        }
        catch (JokerException)
        {
            return;
        }

        var (slow, fast) = (new int[parser.GroupNames.Count * 2], new int[parser.GroupNames.Count * 2]);
        foreach (var isWhole in (bool[])[false, true])
        {
            var isFound = PikeMachine.Search(automaton, text, 0, slow, isWhole);
            Require(isFound == Backtracker.Search(automaton, text, 0, fast, isWhole) && (!isFound || slow.SequenceEqual(fast)), "the engines disagree");
        }
    }

    // Formatting never throws: a directive that does not fit prints a complaint.
    private static void Format(byte[] input)
    {
        object?[] values = [7L, -1.5, "h\u00e9llo", null, true, new Rune('\u4e16'), long.MinValue, double.NaN, System.Numerics.BigInteger.Pow(10, 30), Keyword.Intern("k"), Vector.Of([1L, "a"]), 1e300];
        var first = input.Length % values.Length;
        GoFormat.Format(Utf8.Decode(input), [.. values[first..], .. values[..first]]);
    }

    // A lock file that is accepted loses nothing when written back.
    private static void Lock(byte[] input)
    {
        static LockFile Parse(string text) => new(LockReader.Parse(new SourceFile(LockFile.Name, LockFile.Name, text)));
        LockFile accepted;
        try
        {
            accepted = Parse(SourceFile.Decode(input));
        }
        catch (FetchException)
        {
            return;
        }

        var again = Parse(SourceFile.Decode(Utf8.Encode(accepted.Format())));
        Require(again.ChangesSince(accepted).Count == 0 && again.Format() == accepted.Format(), "the lock file changed when written back");
    }

    private static string WriteJson(object? value) => JsonWriter.Format(value, JsonWriteOptions.Default);

    private static List<string> SameHoweverRead(byte[] input, Func<InputReader, Cursor> open, Func<object?, string> show)
    {
        List<string> ReadAll(InputReader source)
        {
            List<string> items = [];
            source.HasWarnedOfInvalidBytes = true;
            try
            {
                for (var cursor = open(source); cursor.MoveNext();)
                {
                    items.Add(show(cursor.Current));
                }
            }
            catch (DataFormatException fault)
            {
                items.Add($"! at {fault.Line}:{fault.Column}");
            }

            return items;
        }

        var (whole, trickled) = (ReadAll(new InputReader(input)), ReadAll(Trickle.Over(input)));
        Require(whole.SequenceEqual(trickled), $"read whole it gives {string.Join(' ', whole)}, and in pieces {string.Join(' ', trickled)}");
        return whole;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }
}
