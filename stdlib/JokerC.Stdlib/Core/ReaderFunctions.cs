using JokerC.Runtime.Text.Reading;

namespace JokerC.Stdlib.Core;

/// <summary>Reading forms as data.</summary>
[Library("joker.core")]
internal static class ReaderFunctions
{
    [Constant("default-data-readers", Doc = "The readers of tagged literals, by tag. It is empty: the language has none.")]
    public static Map DefaultDataReaders => Map.Empty;

    [Function("read-string", Doc = "The first form in the string s, unevaluated. Throws if there is none.")]
    public static object? ReadString(string s)
    {
        ReadException fault;
        try
        {
            return ReadOne(new FormReader(s));
        }
        catch (ReadException caught)
        {
            fault = caught;
        }

        ReadOnlySpan<char> before = s.AsSpan(0, fault.IsIncomplete ? fault.OpenedAt ?? fault.Offset : fault.Offset);
        string line = IntegerText.Format(before.Count('\n') + 1);
        string column = IntegerText.Format(CodePoints.Count(before[(before.LastIndexOf('\n') + 1)..]) + 1);
        throw new JokerException(new BuiltinError(ErrorKind.Read, $"{fault.Message} (at {line}:{column} of the string)"));
    }

    [Function("read", Effect = true, Doc = "The next form from reader (default *in*), unevaluated. Throws at the end of the input.")]
    public static object? Read() => ReadOne(new FormReader(StandardStreams.CurrentIn));

    [Function("read")]
    public static object? Read(object? reader) => ReadOne(new FormReader(StandardStreams.ReaderOf(reader)));

    private static object? ReadOne(FormReader reader) =>
        reader.TryRead(out object? form) ? form : throw new ReadException("Unexpected end of file: there is no form", reader.Offset);
}
