namespace JokerC.Stdlib.CommandLine;

/// <summary>Separates the words of a command line into options, with their arguments, and everything else.</summary>
internal sealed class ArgumentSplitter
{
    private readonly OptionSpec[] _specs;
    private readonly Queue<string> _words;

    /// <summary>With <paramref name="stopsAtOperand"/>, the first word that is not an option ends the options.</summary>
    public ArgumentSplitter(OptionSpec[] specs, string[] words, bool stopsAtOperand)
    {
        _specs = specs;
        _words = new Queue<string>(words);
        while (_words.TryDequeue(out string? word) && word != "--")
        {
            if (word is ['-', '-', ..])
            {
                AddLong(word);
            }
            else if (word is ['-', _, ..])
            {
                AddClump(word);
            }
            else
            {
                Operands.Add(word);
                if (stopsAtOperand)
                {
                    break;
                }
            }
        }

        while (_words.TryDequeue(out string? word))
        {
            Operands.Add(word);
        }
    }

    public List<(string Name, string? Argument)> Options { get; } = [];

    public VectorBuilder Operands { get; } = new();

    private void AddLong(string word) => Options.Add(word.Split('=', 2) is [var name, var argument]
        ? (name, argument)
        : (word, TakesArgument(word) ? NextWord() : null));

    // In -abc, the first option that takes an argument takes the rest of the word, or else the next word.
    private void AddClump(string word)
    {
        for (int start = 1, end; start < word.Length; start = end)
        {
            end = start + CodePoints.WidthAt(word, start);
            string name = "-" + word[start..end];
            if (TakesArgument(name))
            {
                Options.Add((name, end < word.Length ? word[end..] : NextWord()));
                return;
            }

            Options.Add((name, null));
        }
    }

    private bool TakesArgument(string name) => Array.Exists(_specs, spec => spec.ArgumentName is not null && spec.IsNamed(name));

    private string? NextWord() => _words.TryDequeue(out string? word) ? word : null;
}
