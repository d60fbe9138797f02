namespace JokerC.Runtime.IO;

/// <summary>A value that text can be read from: Joker's IOReader.</summary>
internal interface IReadable
{
    InputReader Reader { get; }
}
