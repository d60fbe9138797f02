using System.Collections;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>Reads and writes CSV from C#, as joker.csv does. The results of reading can be enumerated once, and no stream is closed.</summary>
public static class CsvFormat
{
    /// <summary>Each record of a stream, read when it is reached.</summary>
    /// <exception cref="DataFormatException">Enumeration has reached a faulty record.</exception>
    public static IEnumerable<IReadOnlyList<string>> ReadRows(Stream stream, CsvReadOptions? options = null) =>
        Read<IReadOnlyList<string>>(Streams.ReaderOf(stream), options, hasHeader: false);

    /// <summary>Each record of the bytes, which are copied.</summary>
    /// <exception cref="DataFormatException">Enumeration has reached a faulty record.</exception>
    public static IEnumerable<IReadOnlyList<string>> ReadRows(ReadOnlySpan<byte> bytes, CsvReadOptions? options = null) =>
        Read<IReadOnlyList<string>>(new InputReader(bytes), options, hasHeader: false);

    /// <summary>Each record after the first, as a dictionary whose keys are the fields of the first.</summary>
    /// <exception cref="DataFormatException">Enumeration has reached a faulty record.</exception>
    public static IEnumerable<IReadOnlyDictionary<object, object?>> ReadTable(Stream stream, CsvReadOptions? options = null) =>
        Read<IReadOnlyDictionary<object, object?>>(Streams.ReaderOf(stream), options, hasHeader: true);

    /// <summary>The CSV text of records, each a collection of fields or a dictionary. Dictionaries get a header.</summary>
    public static string Format(IEnumerable<IEnumerable> records, CsvWriteOptions? options = null) =>
        CsvWriter.Format(CursorOf(records), options ?? CsvWriteOptions.Default);

    /// <summary>Writes the text that <see cref="Format"/> gives as UTF-8, as the records are enumerated.</summary>
    public static void Write(Stream stream, IEnumerable<IEnumerable> records, CsvWriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        CsvWriter.Write(new OutputWriter(stream, Buffering.None), CursorOf(records), options ?? CsvWriteOptions.Default);
        stream.Flush();
    }

    private static IEnumerable<T> Read<T>(InputReader input, CsvReadOptions? options, bool hasHeader) =>
        Streams.Enumerate<T>(new CsvRowCursor(CsvScanner.Create(input, options ?? CsvReadOptions.Default), hasHeader));

    private static HostItems CursorOf(IEnumerable<IEnumerable> records)
    {
        ArgumentNullException.ThrowIfNull(records);
        return new HostItems(records.GetEnumerator());
    }
}
