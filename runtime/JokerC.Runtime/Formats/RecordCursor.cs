using JokerC.Runtime.Blocks;

namespace JokerC.Runtime.Formats;

/// <summary>
/// Walks the records of an input, or of one part of it. It takes from workers those that they have, and reads the
/// others.
/// </summary>
internal abstract class RecordCursor(InputReader input) : Cursor
{
    private ScannedRecords? _scanned;
    private FilePart? _part;

    /// <summary>Whether Current is what the stage gave for the record, and not the record.</summary>
    public bool IsStaged { get; private set; }

    protected InputReader Input => input;

    /// <summary>Makes this the cursor of a program's sequence, which may use threads as the session allows.</summary>
    public CursorSeq ToSeq(FilePart? part)
    {
        _part = part;
        if (Session.Current.BlockSettings is { Threads: > 1 } settings)
        {
            _scanned = new ScannedRecords(input, settings, FindBlockFormat);
        }

        return new CursorSeq(this);
    }

    /// <summary>Lets workers apply a stage to later records. Only the one consumer of the cursor may ask for this.</summary>
    public void Offer(Stage stage) => _scanned?.Stage = stage;

    public sealed override bool MoveNext()
    {
        while (FindRecord())
        {
            if (_part is not null)
            {
                _part.Locate();
                if (input.Offset >= _part.End)
                {
                    return input.EndRecords();
                }

                if (input.Offset < _part.Start)
                {
                    PassOver(_part);
                    continue;
                }
            }

            if (_scanned is not null && _scanned.TryTake(out object? item))
            {
                (Current, IsStaged) = (item, _scanned.Stage is not null);
                return true;
            }

            IsStaged = false;
            if (ReadRecord())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to the first byte of a record. False at the end of the input.</summary>
    protected abstract bool FindRecord();

    /// <summary>Consumes the record and makes it Current. False if it is a header, or was skipped as faulty.</summary>
    protected abstract bool ReadRecord();

    /// <summary>Consumes one or more records that start before the part. Their faults are for other parts to report.</summary>
    protected abstract void PassOver(FilePart part);

    /// <summary>Null while workers cannot scan this input.</summary>
    protected abstract BlockFormat? FindBlockFormat();
}
