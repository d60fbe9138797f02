namespace JokerC.Runtime.Blocks;

/// <summary>
/// Finds the plain records of blocks, on one thread. It reports nothing: a record that is faulty, calls for a warning or
/// makes the stage throw is left out, and the ordinary reader meets it in its turn.
/// </summary>
internal abstract class BlockScanner(BlockJob job)
{
    // Faults are slow to find, and the ordinary reader must find each again.
    private const int MostFaultsPerBlock = 16;

    // Tiny records after large ones would otherwise fill memory before the blocks have shrunk.
    private const int MostRecordsPerBlock = 1 << 12;

    private readonly Session _session = job.NewSession();
    private int _faults;

    public BlockJob Job => job;

    /// <summary>The rest of the block.</summary>
    protected InputReader Text { get; } = new([]);

    /// <summary>Whether a record may be a view that holds only until the next one is scanned.</summary>
    protected bool MayLend { get; } = job.Stage is { ReadsOnlyFields: true };

    /// <summary>Sets the records of the block. It leaves the thread in the stage's session.</summary>
    public void Scan(Block block)
    {
        Session.Current = _session;
        var records = new ScannedRecord[block.ExpectedCount + 1];
        int count = 0;
        _faults = 0;
        Text.Load(block.Bytes, block.Length);
        StartBlock();
        if (block.StartsInsideLine)
        {
            SkipLine();
        }

        while (GoesOn(count))
        {
            try
            {
                ScanRecords(ref records, ref count);
            }
            catch (Exception)
            {
                StackGuard.Unwound();
                NoteFault();
                SkipLine();
            }
        }

        block.Records = new ArraySegment<ScannedRecord>(records, 0, count);
    }

    protected virtual void StartBlock()
    {
    }

    /// <summary>The length that the ordinary reader would take for the record that starts the text, or 0 to leave it out.</summary>
    protected abstract int ScanRecord(out object? record);

    protected void NoteFault() => _faults++;

    private bool GoesOn(int count) => Text.Start < Text.End && _faults < MostFaultsPerBlock && count < MostRecordsPerBlock;

    private void ScanRecords(ref ScannedRecord[] records, ref int count)
    {
        InputReader text = Text;
        Callable? stage = job.Stage?.Function;
        while (GoesOn(count))
        {
            int length = ScanRecord(out object? item);
            if (length == 0 || (stage is not null && !TryApply(stage, ref item)))
            {
                SkipLine();
                continue;
            }

            if (count == records.Length)
            {
                Array.Resize(ref records, 2 * count);
            }

            records[count++] = new ScannedRecord(text.Start, text.Start + length, item);
            text.Advance(length);
            if (text.Bytes[text.Start - 1] != '\n')
            {
                SkipLine();
            }
        }
    }

    private bool TryApply(Callable stage, ref object? item)
    {
        _session.HasWithheldWarning = false;
        item = stage.Invoke(item);
        return !_session.HasWithheldWarning;
    }

    private void SkipLine()
    {
        int end = Text.Bytes[Text.Start] == '\n' ? 0 : Text.Buffered.IndexOf((byte)'\n');
        Text.Advance(end < 0 ? Text.Buffered.Length : end + 1);
    }
}
