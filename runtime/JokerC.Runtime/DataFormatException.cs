namespace JokerC.Runtime;

/// <summary>Input that is not well-formed JSON or CSV, or that passes a limit.</summary>
public sealed class DataFormatException : JokerException
{
    internal DataFormatException(string format, string? fileName, TextPosition place, string problem)
        : base(new BuiltinError(ErrorKind.Eval, Describe(format, fileName, place, problem), DataOf(fileName, place)))
    {
        FileName = fileName;
        (Line, Column, Offset) = place;
    }

    /// <summary>The file that was being read, if known.</summary>
    public string? FileName { get; }

    /// <summary>The line of the fault, from 1.</summary>
    public long Line { get; }

    /// <summary>The column of the fault, in code points from 1.</summary>
    public long Column { get; }

    /// <summary>The offset of the fault, in bytes of UTF-8 from 0.</summary>
    public long Offset { get; }

    private static string Describe(string format, string? fileName, TextPosition place, string problem) =>
        $"Invalid {format}{(fileName is null ? "" : " in " + fileName)} at line {place.Line}, column {place.Column}: {problem}";

    private static Map DataOf(string? fileName, TextPosition place)
    {
        var data = Map.Of(Keyword.Intern("line"), place.Line, Keyword.Intern("column"), place.Column, Keyword.Intern("offset"), place.Offset);
        return fileName is null ? data : data.Assoc(Keyword.Intern("file"), fileName);
    }
}
