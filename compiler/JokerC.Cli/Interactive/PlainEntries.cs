using System.Text;

namespace JokerC.Cli.Interactive;

/// <summary>Entries from a pipe, a file or a terminal that cannot move its cursor. The program's own reads share the same buffer.</summary>
internal sealed class PlainEntries(bool showsPrompts) : IEntrySource
{
    public string? Read(string prompt)
    {
        var entry = new StringBuilder();
        while (ReadLine(entry.Length == 0 ? prompt : new string(' ', prompt.Length)) is { } line)
        {
            if (!Syntax.IsOpen(entry.Append(line).ToString()))
            {
                return entry.ToString();
            }

            entry.Append('\n');
        }

        return entry.Length == 0 ? null : entry.ToString();
    }

    private string? ReadLine(string prompt)
    {
        StandardStreams.Output.Write(showsPrompts ? prompt : "");
        return StandardStreams.Input.ReadLine();
    }
}
