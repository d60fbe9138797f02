namespace JokerC.Runtime;

/// <summary>Input that is not well-formed JSON or CSV, or that passes a limit.</summary>
public sealed class DataFormatException : JokerException
{
    internal DataFormatException(string format, string? fileName, TextPosition place, string problem)
        : this(Describe(format, fileName, place, problem), fileName, place, problem, text: null)
    {
    }

    private DataFormatException(string message, string? fileName, TextPosition place, string problem, string? text)
        : base(new BuiltinError(ErrorKind.Eval, message, DataOf(fileName, place, text)))
    {
        (FileName, Problem, Text) = (fileName, problem, text);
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

    /// <summary>The line that is skipped, for a fault that is given to <see cref="Formats.InputOptions.OnError"/>.</summary>
    public string? Text { get; }

    /// <summary>The message without its place.</summary>
    internal string Problem { get; }

    /// <summary>The same fault, placed on the line where its record starts.</summary>
    internal DataFormatException OnLine(TextPosition start, string text) =>
        new(Message, FileName, Line == start.Line ? new TextPosition(Line, Column, Offset) : start, Problem, text);

    private static string Describe(string format, string? fileName, TextPosition place, string problem) =>
        $"Invalid {format}{(fileName is null ? "" : " in " + fileName)} at line {place.Line}, column {place.Column}: {problem}";

    private static Map DataOf(string? fileName, TextPosition place, string? text)
    {
        var data = Map.Of(Keyword.Intern("line"), place.Line, Keyword.Intern("column"), place.Column, Keyword.Intern("offset"), place.Offset);
        data = text is null ? data : data.Assoc(Keyword.Intern("text"), text);
        return fileName is null ? data : data.Assoc(Keyword.Intern("file"), fileName);
    }
}
