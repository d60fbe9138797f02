using System.Runtime.CompilerServices;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>Takes whole JSON values from a reader, waiting for no byte past the end of each. A faulty value is left unread.</summary>
internal sealed class JsonReader(InputReader input, JsonReadOptions options, JsonScanner scanner)
{
    // A value whose end has not come is scanned again after each read, then at each doubling (to find a fault that
    // unbalances its brackets), and at last only when it may have ended, since notes on a huge value fill much memory.
    private const int LongestRescanned = 1 << 12;
    private const int LongestDoubled = 1 << 24;

    // RFC 7464 puts it before each value.
    private const int RecordSeparator = 0x1E;

    // For single values, so that reading line after line also gains from knowing the keys.
    [ThreadStatic]
    private static JsonScanner?[]? _threadScanners;

    private bool _isPrepared;

    public JsonReader(InputReader input, JsonReadOptions options)
        : this(input, options, JsonScanner.Create(options.Keywords))
    {
    }

    public JsonReadOptions Options => options;

    public InputReader Input => input;

    /// <summary>A reader that borrows this thread's scanner, and so must be done with before the thread reads other JSON.</summary>
    public static JsonReader ForOneValue(InputReader input, JsonReadOptions options) =>
        new(input, options, (_threadScanners ??= new JsonScanner?[2])[options.Keywords ? 1 : 0] ??= JsonScanner.Create(options.Keywords));

    /// <summary>The one value that the input holds.</summary>
    public object? ReadOnlyValue()
    {
        object? value = HasValue() ? Read() : throw NoValue();
        int next = Peek();
        if (next >= 0)
        {
            throw "{[\"-0123456789tfn\u001e"u8.Contains((byte)next)
                ? Refuse(0, "another value follows the first; json-seq reads several")
                : Expect("the end of the input");
        }

        return value;
    }

    /// <summary>Moves to the next top-level value. False at the end of the input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasValue()
    {
        if (!_isPrepared)
        {
            InputEncoding.Prepare(input, options);
            _isPrepared = true;
        }

        int next = Peek();
        return next is > RecordSeparator and < 0x80 || SkipMarks(next);
    }

    /// <summary>Skips white space and gives the next byte, or -1 at the end.</summary>
    public int Peek()
    {
        while (input.Start < input.End || input.Fill())
        {
            byte next = input.Bytes[input.Start];
            if (next is not ((byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t'))
            {
                return next;
            }

            input.Advance(1);
        }

        return -1;
    }

    /// <summary>Skips white space, and then the mark if it comes next.</summary>
    public bool TryTake(char mark)
    {
        bool found = Peek() == mark;
        input.Advance(found ? 1 : 0);
        return found;
    }

    /// <summary>Reads the value at the next byte, which lies inside depth containers.</summary>
    public object? Read(int depth = 0)
    {
        int length = scanner.Scan(input, options, depth, isFinal: input.Source is null);
        if ((uint)length > (uint)options.MaxRecordBytes)
        {
            length = ScanToEnd(length, depth);
        }

        int invalidString = scanner.InvalidStringIndex;
        object? value = scanner.Build(input.Buffered[..length]);
        if (invalidString >= 0 && !input.HasWarnedOfInvalidBytes)
        {
            input.HasWarnedOfInvalidBytes = true;
            InputEncoding.WarnOfInvalidBytes(input, invalidString, options, "are read as U+FFFD");
        }

        input.TakeRecord(length);
        return value;
    }

    /// <summary>Throws if the next length bytes have a fault before their end. Consumes nothing.</summary>
    public void Check(int length)
    {
        var copy = new InputReader(input.Buffered[..length]) { IsEncodingSettled = true, HasWarnedOfInvalidBytes = true };
        var trial = new JsonReader(copy, options, scanner);
        try
        {
            while (trial.HasValue())
            {
                trial.Read();
            }
        }
        catch (DataFormatException fault) when (fault.Offset < length)
        {
            throw Refuse((int)fault.Offset, fault.Problem);
        }
        catch (DataFormatException)
        {
            // The last value may go on after these bytes.
        }
    }

    public DataFormatException NoValue() => Refuse(0, "no value: the input has ended");

    public DataFormatException Expect(string expected) => Refuse(0, JsonExpectations.Mismatch(input, 0, expected));

    public DataFormatException Refuse(int index, string problem) => new("JSON", input.Name, input.PositionAt(index), problem);

    /// <summary>Skips what may stand before a top-level value, from the next byte on. False at the end of the input.</summary>
    private bool SkipMarks(int next)
    {
        for (; ; next = Peek())
        {
            if (next == RecordSeparator)
            {
                input.Advance(1);
            }
            else if (next == InputEncoding.Utf8Mark[0] && InputEncoding.StartsWith(input, InputEncoding.Utf8Mark))
            {
                // Files that were joined end to end each bring their own mark.
                input.SkipUnseen(InputEncoding.Utf8Mark.Length);
            }
            else
            {
                return next >= 0 || input.EndRecords();
            }
        }
    }

    /// <summary>After a scan that gave no value within the limit: reads on if only more input is lacking, and otherwise throws.</summary>
    private int ScanToEnd(int length, int depth)
    {
        var endFinder = default(ValueEndFinder);
        bool isFinal = input.Source is null;
        while (true)
        {
            if ((length < 0 ? scanner.FaultIndex : length) > options.MaxRecordBytes)
            {
                throw Refuse(0, JsonExpectations.TooLarge(options));
            }

            if (length >= 0)
            {
                return length;
            }

            int scanned = input.Buffered.Length;
            if (isFinal || scanner.FaultIndex < scanned)
            {
                throw ScannerFault();
            }

            int enough = scanned <= LongestRescanned ? scanned : Math.Min(scanned <= LongestDoubled ? 2 * scanned : int.MaxValue, options.MaxRecordBytes);
            do
            {
                isFinal = !input.Fill();
            }
            while (!isFinal && input.Buffered.Length <= enough && !endFinder.MayEndIn(input.Buffered));

            if (scanned > LongestDoubled && input.Buffered.Length > options.MaxRecordBytes && !endFinder.MayEndIn(input.Buffered))
            {
                throw Refuse(0, JsonExpectations.TooLarge(options));
            }

            length = scanner.Scan(input, options, depth, isFinal);
        }
    }

    private DataFormatException ScannerFault()
    {
        var (index, fault) = (scanner.FaultIndex, scanner.Fault);
        if (scanner.FaultIsWhole)
        {
            return Refuse(index, fault);
        }

        string problem = JsonExpectations.Mismatch(input, index, fault);
        if (fault is JsonExpectations.Escape && scanner.InvalidStringIndex >= 0)
        {
            // In Shift JIS and GBK, the second byte of a character can be a backslash.
            problem += " (bytes before it are not UTF-8; if the input is in another encoding, give :encoding)";
        }

        long startLine = input.PositionAt(0).Line;
        return Refuse(index, startLine > 1 && startLine < input.PositionAt(index).Line ? $"{problem}, in the value that starts on line {startLine}" : problem);
    }
}
