namespace JokerC.Runtime.IO;

/// <summary>A value that text can be written to: Joker's IOWriter.</summary>
internal interface IWritable
{
    OutputWriter Writer { get; }
}
