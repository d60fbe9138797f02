using System.Runtime.CompilerServices;

namespace JokerC.Runtime.IO;

/// <summary>The streams that a program has taken records from and not read to their end.</summary>
internal sealed class RecordTrail
{
    // A program may leave any number of streams half read, and each holds a buffer.
    private const int MostFiles = 4;

    // The newest comes last. A string that is parsed for each record of a file must not hide that file.
    private readonly List<InputReader> _files = [];
    private InputReader? _unnamed;
    private InputReader? _latest;

    /// <summary>Has an uncaught error of this session name the record that was last taken from the input.</summary>
    public static InputReader Follow(InputReader input)
    {
        input.Trail = Session.Current.RecordTrail ??= new RecordTrail();
        return input;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(InputReader input)
    {
        if (_latest != input)
        {
            MakeLatest(input);
        }
    }

    public void Forget(InputReader input)
    {
        lock (_files)
        {
            _files.Remove(input);
            (_unnamed, _latest) = (_unnamed == input ? null : _unnamed, null);
        }
    }

    /// <summary>Names the current record, unless the error does so itself. No later error hears of that record.</summary>
    public string? Describe(DataFormatException? fault)
    {
        lock (_files)
        {
            InputReader? input = _files.Count > 0 ? _files[^1] : _unnamed;
            _files.Clear();
            (_unnamed, _latest) = (null, null);
            return input is null || (fault is not null && fault.FileName == input.Name)
                ? null
                : "while reading " + (input.Name ?? "the input") + ", line " + IntegerText.Format(input.RecordLine);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeLatest(InputReader input)
    {
        _latest = input;
        if (input.Name is null)
        {
            _unnamed = input;
            return;
        }

        lock (_files)
        {
            if (!_files.Remove(input) && _files.Count == MostFiles)
            {
                _files.RemoveAt(0);
            }

            _files.Add(input);
        }
    }
}
