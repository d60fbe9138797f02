using System.Runtime.InteropServices;

namespace JokerC.Backend.Emit;

/// <summary>
/// Decides where each string goes. The heap of string literals holds 16 MB, so what does not fit there is kept as pages
/// of plain data in the image, and made into a string when first used.
/// </summary>
internal sealed class TextStore(ModuleWriter module)
{
    private const int PageLength = 1 << 18;

    // An entry of the heap also has a length and a final byte.
    private const int EntryOverhead = 5;

    private readonly HashSet<string> _inHeap = [];
    private readonly Dictionary<string, ClrMethod> _getters = [];
    private long _heapBytes = 1;
    private ClrType? _owner;
    private (ClrField Field, byte[] Bytes)? _page;
    private int _pageUsed;

    /// <summary>The method that gives the string, or null if it is a literal of the heap.</summary>
    public ClrMethod? GetterOf(string text)
    {
        if (_inHeap.Contains(text))
        {
            return null;
        }

        var grown = _heapBytes + (2L * text.Length) + EntryOverhead;
        if (text.Length <= PageLength && grown <= ClrLimits.TokenRange)
        {
            _heapBytes = grown;
            _inHeap.Add(text);
            return null;
        }

        return _getters.TryGetValue(text, out var known) ? known : _getters[text] = DefineGetter(text);
    }

    private ClrMethod DefineGetter(string text)
    {
        _owner ??= module.DefineStaticType("", "<Texts>");
        var (cache, getter) =
            (module.DefineField(_owner, "text", ClrType.String), module.DefineMethod(_owner, "Text", ClrType.String, []));
        var (il, isMade) = (new IlBuilder(module, getter), new Label());
        il.Load(cache);
        il.JumpIf(true, isMade);
        var pieces = Store(text);
        il.NewArray(ClrType.String, pieces.Count);
        foreach (var (index, (page, start, length)) in pieces.Index())
        {
            il.Duplicate();
            il.Load(index);
            il.LoadAddress(page);
            il.Load(start);
            il.Load(length);
            il.Call(RuntimeMethods.Intrinsic(nameof(Intrinsics.StoredText)));
            il.StoreElement(ClrType.String);
        }

        il.Call(RuntimeMethods.Intrinsic(nameof(Intrinsics.JoinedText)));
        il.Store(cache);
        il.Place(isMade);
        il.Load(cache);
        il.Return();
        return getter;
    }

    private List<(ClrField Page, int Start, int Length)> Store(ReadOnlySpan<char> text)
    {
        List<(ClrField, int, int)> pieces = [];
        while (!text.IsEmpty)
        {
            if (_page is null || _pageUsed == PageLength)
            {
                var fresh = new byte[PageLength * sizeof(char)];
                (_page, _pageUsed) = ((module.DefineData(_owner!, fresh), fresh), 0);
            }

            var (field, bytes) = _page.Value;
            var length = Math.Min(text.Length, PageLength - _pageUsed);
            MemoryMarshal.AsBytes(text[..length]).CopyTo(bytes.AsSpan(_pageUsed * sizeof(char)));
            pieces.Add((field, _pageUsed, length));
            _pageUsed += length;
            text = text[length..];
        }

        return pieces;
    }
}
