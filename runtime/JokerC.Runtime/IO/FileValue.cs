namespace JokerC.Runtime.IO;

/// <summary>Joker's File: an open file. Writes are not buffered, so nothing is lost if it is never closed.</summary>
internal sealed class FileValue(Stream stream, string name) : IReadable, IWritable, IClosable, ITyped
{
    private InputReader? _reader;
    private OutputWriter? _writer;
    private bool _isClosed;

    /// <summary>The path as it was given when the file was opened.</summary>
    public string Name => name;

    public string TypeName => "File";

    public InputReader Reader => _isClosed ? throw Closed("read") : _reader ??= new InputReader(stream, name);

    public OutputWriter Writer => _isClosed ? throw Closed("write") : _writer ??= new OutputWriter(stream, Buffering.None);

    public void Close()
    {
        if (_isClosed)
        {
            throw Closed("close");
        }

        _isClosed = true;
        stream.Dispose();
    }

    public override string ToString() => "#object[File]";

    private JokerException Closed(string operation) => Errors.Eval(operation + " " + name + ": file already closed");
}
