using System.Text;

namespace JokerC.Runtime.Formats;

/// <summary>The options that reading JSON and reading CSV have in common.</summary>
public abstract record InputOptions
{
    /// <summary>The highest value of <see cref="MaxRecordBytes"/>.</summary>
    public const int LargestRecordLimit = (1 << 30) - 1;

    private protected InputOptions()
    {
    }

    /// <summary>Whether the keys of maps are keywords in place of strings.</summary>
    public bool Keywords { get; init; }

    /// <summary>The encoding of input that has no byte-order mark. Null means UTF-8.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The size of the largest JSON value or CSV record that is read in one piece.</summary>
    public int MaxRecordBytes
    {
        get;
        init => field = value is > 0 and <= LargestRecordLimit ? value : throw new ArgumentOutOfRangeException(nameof(MaxRecordBytes));
    } = 1_000_000_000;

    /// <summary>Told once of each kind of input that can be read but is probably misread. Null writes to standard error.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>
    /// Given the fault of each bad record, with the line where that starts and the line's text. Reading then goes on
    /// after that line. Null throws the fault. It holds for sequences of records, and not for a header or a single value.
    /// </summary>
    public Action<DataFormatException>? OnError { get; init; }

    internal abstract string FormatName { get; }

    internal void Warn(InputReader input, string problem)
    {
        string message = input.Name is null ? problem : input.Name + ": " + problem;
        if (OnWarning is null)
        {
            StandardStreams.CurrentErr.WriteLine("Warning: " + message);
        }
        else
        {
            OnWarning(message);
        }
    }
}
