namespace JokerC.Runtime.Json;

/// <summary>
/// Walks the elements of the array at a path in each top-level value. What lies around the array is checked a piece
/// at a time and dropped, so memory does not depend on its size either.
/// </summary>
/// <param name="reader">The input.</param>
/// <param name="path">For each level, a key as a string or an index as a long.</param>
internal sealed class JsonElementCursor(JsonReader reader, object[] path) : Cursor
{
    // The closing bracket of each container on the way to the array.
    private readonly Stack<char> _enclosing = new();
    private bool _isInArray;
    private JokerException? _fault;

    public override bool MoveNext()
    {
        if (_fault is not null)
        {
            throw _fault;
        }

        try
        {
            return Advance();
        }
        catch (JokerException fault)
        {
            // Brackets have been consumed, so the step cannot be tried again.
            _fault = fault;
            throw;
        }
    }

    private bool Advance()
    {
        bool hasElement = _isInArray && HasAnother(']');
        while (!hasElement)
        {
            while (_enclosing.TryPeek(out char closer))
            {
                SkipMembers(closer, HasAnother(closer), _enclosing.Count);
                _enclosing.Pop();
            }

            if (!reader.HasValue())
            {
                return false;
            }

            foreach (object step in path)
            {
                Descend(step);
            }

            hasElement = Open('[', ']', path.Length, "an array, as :elements-at says");
            _isInArray = true;
        }

        reader.Peek();
        Current = reader.Read(path.Length + 1);
        return true;
    }

    private void Descend(object step)
    {
        bool isKey = step is string;
        char closer = isKey ? '}' : ']';
        string wanted = isKey ? $"the key {Printer.Readable(step)}" : $"the index {step}";
        bool hasMember = Open(isKey ? '{' : '[', closer, _enclosing.Count, $"{(isKey ? "an object" : "an array")} with {wanted}, as :elements-at says");
        _enclosing.Push(closer);
        for (long index = 0; hasMember; index++)
        {
            if (step.Equals(isKey ? ReadKey() : index))
            {
                return;
            }

            Skip(_enclosing.Count);
            hasMember = HasAnother(closer);
        }

        throw reader.Refuse(0, $"{wanted} of :elements-at is not in the {(isKey ? "object" : "array")} that ends here");
    }

    /// <summary>Takes an opening bracket, and tells whether a member follows.</summary>
    private bool Open(char opener, char closer, int depth, string expected)
    {
        if (depth >= reader.Options.MaxDepth && reader.Peek() == opener)
        {
            throw reader.Refuse(0, JsonExpectations.TooDeep(reader.Options));
        }

        return reader.TryTake(opener) ? !reader.TryTake(closer) : throw reader.Expect(expected);
    }

    /// <summary>Takes what follows a member: a comma, or the closing bracket.</summary>
    private bool HasAnother(char closer) => reader.TryTake(',')
        || (reader.TryTake(closer) ? false : throw reader.Expect(closer == '}' ? JsonExpectations.AfterMember : JsonExpectations.AfterElement));

    private object? ReadKey()
    {
        object? key = reader.Peek() == '"' ? reader.Read() : throw reader.Expect(JsonExpectations.Key);
        return reader.TryTake(':') ? key : throw reader.Expect(JsonExpectations.AfterKey);
    }

    private void Skip(int depth)
    {
        StackGuard.Check();
        int next = reader.Peek();
        if (next is '{' or '[')
        {
            char closer = next == '{' ? '}' : ']';
            SkipMembers(closer, Open((char)next, closer, depth, JsonExpectations.Value), depth + 1);
        }
        else
        {
            reader.Read(depth);
        }
    }

    private void SkipMembers(char closer, bool hasMember, int depth)
    {
        for (; hasMember; hasMember = HasAnother(closer))
        {
            if (closer == '}')
            {
                ReadKey();
            }

            Skip(depth);
        }
    }
}
