namespace JokerC.Runtime.Text.Formatting;

/// <summary>The flags, width and precision between a <c>%</c> and its verb.</summary>
internal struct Directive()
{
    public bool AlignsLeft { get; set; }

    public bool HasZero { get; set; }

    public bool HasPlus { get; set; }

    public bool HasSpace { get; set; }

    public bool HasSharp { get; set; }

    public int Width { get; set; }

    /// <summary>-1 when none is given.</summary>
    public int Precision { get; set; } = -1;

    public readonly bool PadsWithZeros => HasZero && !AlignsLeft;

    /// <summary>What stands before a number that is not negative.</summary>
    public readonly string PositiveSign => HasPlus ? "+" : HasSpace ? " " : "";

    public bool TrySetFlag(char flag) => flag switch
    {
        '-' => AlignsLeft = true,
        '0' => HasZero = true,
        '+' => HasPlus = true,
        ' ' => HasSpace = true,
        '#' => HasSharp = true,
        _ => false,
    };
}
