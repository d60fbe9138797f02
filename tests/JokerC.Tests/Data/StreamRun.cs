using System.IO.Compression;
using JokerC.Runtime.Blocks;
using JokerC.Stdlib.Core;
using JokerC.Stdlib.Data;

namespace JokerC.Tests.Data;

/// <summary>A session of its own in which one input is read, with a log of all that the program would see.</summary>
internal sealed class StreamRun : IDisposable
{
    private readonly Session _outer = Session.Current;
    private readonly BufferValue _log = new();
    private readonly Var.Binding _errors;

    public StreamRun(int threads, int blockBytes)
    {
        var settings = new BlockSettings(threads) { BlockBytes = blockBytes, BytesBeforeBlocks = 0 };
        Session.Current = new Session { BlockSettings = settings };
        _errors = StandardStreams.Err.Bind(new WriterValue(_log.Writer));
    }

    public string Log => _log.ToString();

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    public static Callable Function(Func<object, object> body) => new Lambda(body);

    public static CursorSeq KeepAhead(Func<object, object> stage, bool onlyLooksUp, object records) =>
        ParallelFunctions.KeepAhead(Function(stage), onlyLooksUp, CursorSeq.Own(records));

    public void Dispose()
    {
        _errors.Dispose();
        Session.Current = _outer;
    }

    public void Note(object value) => _log.Writer.WriteLine(Printer.Readable(value));

    /// <summary>The sequence of "json", "csv" or "lines". The option :on-error is given a function that logs.</summary>
    public CursorSeq Open(string format, IReadable source, Map options)
    {
        var onError = Keyword.Intern("on-error");
        if (options.Get(onError) is not null)
        {
            options = options.Assoc(onError, Function(error =>
            {
                Note(Vector.Of([((IError)error).Message, ((IError)error).Data]));
                return null;
            }));
        }

        return format switch
        {
            "json" => JsonFunctions.JsonSeq(source, options),
            "csv" => CsvFunctions.CsvSeq(source, options),
            _ => InputFunctions.LineSeq(source, options),
        };
    }

    /// <summary>Logs each item with the line that an error would name, and then any error. Calls between after each item.</summary>
    public void Walk(object items, InputReader input, int most = int.MaxValue, Action between = null)
    {
        try
        {
            Cursor cursor = Seqs.Walk(items);
            for (int count = 0; count < most && cursor.MoveNext(); count++)
            {
                Note(Vector.Of([input.RecordLine, cursor.Current]));
                between?.Invoke();
            }
        }
        catch (JokerException error)
        {
            Note(ErrorText.Describe(error));
        }
    }

    private sealed class Lambda(Func<object, object> body) : Callable
    {
        public override string DisplayName => "test";

        public override object Invoke(object a) => body(a);

        public override object InvokeMany(object[] arguments) => body(arguments[0]);
    }
}
