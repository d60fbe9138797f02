using System.Collections;
using System.Text.Json.Serialization;

namespace JokerC.Runtime.Hosting;

/// <summary>What a host holds in place of a Joker value. Passed back, it becomes that value again.</summary>
internal interface IHostView
{
    object Value { get; }
}

/// <summary>Compares and prints as the value inside does.</summary>
internal abstract class View(object value, CompiledLibrary? library) : IHostView
{
    public object Value => value;

    protected CompiledLibrary? Library => library;

    public sealed override bool Equals(object? obj) => obj is View other && Within(() => Equality.Equal(value, other.Value));

    public sealed override int GetHashCode() => Within(() => Equality.Hash(value));

    public sealed override string ToString() => Within(() => value is Seq or Vector or Map or Set ? Printer.Readable(value) : Printer.Bare(value));

    // Anything that walks a value may realise a lazy sequence inside it, and so run the library's code.
    private T Within<T>(Func<T> work) => HostCall.Run(library, work);
}

/// <summary>A value with no counterpart in .NET, such as an atom or a ratio.</summary>
[JsonConverter(typeof(JokerJsonConverter))]
internal sealed class OpaqueView(object value) : View(value, null);

/// <summary>A sequence, computed as the host enumerates it.</summary>
[JsonConverter(typeof(JokerJsonConverter))]
internal class SequenceView(object items, CompiledLibrary? library) : View(items, library), IEnumerable<object?>
{
    public IEnumerator<object?> GetEnumerator() => new CursorEnumerator(new Items(Seqs.Walk(Value), Library));

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class Items(Cursor source, CompiledLibrary? library) : Cursor
    {
        public override bool MoveNext()
        {
            bool hasNext;
            var call = HostCall.Into(library);
            try
            {
                hasNext = source.MoveNext();
                Current = hasNext ? ToHost.Value(source.Current, library) : null;
            }
            catch (Exception fault)
            {
                throw HostCall.Fail(fault, call);
            }

            HostCall.Leave(call);
            return hasNext;
        }
    }
}

/// <summary>A vector, list or set.</summary>
[JsonConverter(typeof(JokerJsonConverter))]
internal sealed class ListView(object items, CompiledLibrary? library) : SequenceView(items, library), IReadOnlyList<object?>
{
    public int Count => Seqs.KnownCount(Value)!.Value;

    private Vector Indexed => field ??= Value as Vector ?? Vector.Of(Seqs.ToArray(Value));

    public object? this[int index] =>
        (uint)index < (uint)Count ? ToHost.Value(Indexed[index], Library) : throw new ArgumentOutOfRangeException(nameof(index));
}
