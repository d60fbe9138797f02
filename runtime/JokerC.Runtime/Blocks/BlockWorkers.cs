using System.Diagnostics;

namespace JokerC.Runtime.Blocks;

/// <summary>
/// The threads that scan the blocks of one input. They start when there is work, and end when there has been none for a
/// while.
/// </summary>
/// <param name="most">How many there may be, beside the consuming thread.</param>
internal sealed class BlockWorkers(int most)
{
    private const int IdleMilliseconds = 200;

    // A stage that needs more overflows here, and is then run by the consumer.
    private const int StackBytes = 4 << 20;

    // The next block is mostly this near, and to sleep and be woken costs more.
    private static readonly long SpinTicks = Stopwatch.Frequency / 5000;

    private readonly Queue<Block> _unclaimed = new();
    private BlockScanner? _consumersScanner;
    private int _running;
    private int _idle;
    private bool _isConsumerWaiting;

    public void Add(Block block)
    {
        lock (_unclaimed)
        {
            _unclaimed.Enqueue(block);
            if (_idle > 0)
            {
                Monitor.Pulse(_unclaimed);
            }

            if (_unclaimed.Count <= _idle || _running >= most)
            {
                return;
            }

            _running++;
        }

        StartThread();
    }

    /// <summary>Returns once the block is scanned. The calling thread scans it, or later ones, rather than wait.</summary>
    public void Finish(Block block)
    {
        while (!block.IsScanned && ClaimOrAwait(block) is { } claimed)
        {
            Scan(claimed, ref _consumersScanner);
        }
    }

    /// <summary>Spares a block that the reader has passed its scan, if that has not begun. Blocks are passed in order.</summary>
    public void Withdraw(Block block)
    {
        lock (_unclaimed)
        {
            if (_unclaimed.TryPeek(out Block? first) && first == block)
            {
                _unclaimed.Dequeue();
            }
        }
    }

    private static void Scan(Block block, ref BlockScanner? scanner)
    {
        Session outer = Session.Current;
        try
        {
            scanner = scanner?.Job == block.Job ? scanner : block.Job.Format.NewScanner(block.Job);
            scanner.Scan(block);
        }
        catch (OutOfMemoryException)
        {
            // The block has no records, so the ordinary reader reads it and reports what it meets.
        }

        Session.Current = outer;
        block.IsScanned = true;
    }

    /// <summary>Waits for a moment, without sleeping, until there is a block to claim or the wanted one is scanned.</summary>
    private void Spin(Block? wanted)
    {
        long end = Stopwatch.GetTimestamp() + SpinTicks;
        while (_unclaimed.Count == 0 && wanted is not { IsScanned: true } && Stopwatch.GetTimestamp() < end)
        {
            Thread.Yield();
        }
    }

    private void StartThread()
    {
        try
        {
            new Thread(Work, StackBytes) { IsBackground = true }.UnsafeStart();
        }
        catch (Exception refusal) when (refusal is OutOfMemoryException or ThreadStartException)
        {
            // The system allows no more threads. This one stays counted, and the consumer does its share.
        }
    }

    private Block? ClaimOrAwait(Block wanted)
    {
        Spin(wanted);
        lock (_unclaimed)
        {
            if (_unclaimed.TryDequeue(out Block? claimed))
            {
                return claimed;
            }

            _isConsumerWaiting = true;
            while (!wanted.IsScanned)
            {
                Monitor.Wait(_unclaimed);
            }

            _isConsumerWaiting = false;
            return null;
        }
    }

    private void Work()
    {
        BlockScanner? scanner = null;
        while (Claim() is { } block)
        {
            Scan(block, ref scanner);
            lock (_unclaimed)
            {
                if (_isConsumerWaiting)
                {
                    Monitor.PulseAll(_unclaimed);
                }
            }
        }
    }

    private Block? Claim()
    {
        Spin(wanted: null);
        lock (_unclaimed)
        {
            for (bool isWoken = true; _unclaimed.Count == 0 && isWoken; _idle--)
            {
                _idle++;
                isWoken = Monitor.Wait(_unclaimed, IdleMilliseconds);
            }

            _running -= _unclaimed.TryDequeue(out Block? claimed) ? 0 : 1;
            return claimed;
        }
    }
}
