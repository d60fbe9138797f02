using System.IO.Compression;

namespace JokerC.Stdlib.Gzip;

/// <summary>A writer that packs its bytes as gzip.</summary>
internal sealed class GzipWriter : SequentialStream, IWritable, IClosable, ITyped
{
    private const int BatchBytes = 1 << 16;

    private readonly OutputWriter _target;
    private readonly BufferedStream _packer;
    private readonly Lock _gate = new();
    private bool _isEmpty = true;
    private bool _isClosed;
    private bool _isPacking;

    public GzipWriter(OutputWriter target)
    {
        _target = target;
        _packer = new BufferedStream(new GZipStream(new Outlet(target), CompressionLevel.Optimal), BatchBytes);
        Writer = new OutputWriter(this, Buffering.None);

        // Scripts often leave files open, which loses nothing for a plain one.
        AppDomain.CurrentDomain.ProcessExit += CloseAtExit;
        StopSignals.Ending += CloseOnSignal;
    }

    public OutputWriter Writer { get; }

    public string TypeName => "IOWriter";

    // GZipStream writes nothing at all for no bytes, which is not gzip.
    private static ReadOnlySpan<byte> EmptyMember => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        using var turn = _gate.EnterScope();
        if (_isClosed)
        {
            throw Errors.Eval("Cannot write: the gzip writer is closed");
        }

        _isEmpty &= buffer.IsEmpty;
        _isPacking = true;
        _packer.Write(buffer);
        _isPacking = false;
    }

    void IClosable.Close() => Finish();

    public override string ToString() => "#object[IOWriter]";

    protected override void Dispose(bool disposing)
    {
        _packer.Dispose();
        base.Dispose(disposing);
    }

    private void Finish()
    {
        using var turn = _gate.EnterScope();
        if (!_isClosed)
        {
            _isClosed = true;
            AppDomain.CurrentDomain.ProcessExit -= CloseAtExit;
            StopSignals.Ending -= CloseOnSignal;
            Dispose();
            _target.Write(_isEmpty ? EmptyMember : []);
            _target.Flush();
        }
    }

    // The program may still be writing. The gate stays shut, so that it waits for the end and reports no closed file.
    private void CloseOnSignal(object? sender, EventArgs reason)
    {
        if (_gate.TryEnter(TimeSpan.FromSeconds(1)))
        {
            CloseAtExit(sender, reason);
        }
    }

    private void CloseAtExit(object? sender, EventArgs reason)
    {
        // The write that failed, or that ended the program, cannot be completed.
        if (_isPacking)
        {
            return;
        }

        Session.Current = new Session { OnExit = _ => throw new AbortException("The reader of the output has gone") };
        try
        {
            Finish();
        }
        catch (JokerException failure)
        {
            StandardStreams.Error.WriteLine(
                "Error: a gzip writer was never closed, and its last bytes are lost: " + failure.Message);
            Environment.ExitCode = Math.Max(Environment.ExitCode, 1);
        }
        catch (AbortException)
        {
            // As in `app | head`.
        }
    }

    private sealed class Outlet(OutputWriter target) : SequentialStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => target.Write(buffer);
    }
}
