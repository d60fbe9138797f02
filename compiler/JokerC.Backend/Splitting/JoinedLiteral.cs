namespace JokerC.Backend.Splitting;

/// <summary>A literal too large for one method. Each operand gives a vector of the next run of its items.</summary>
internal sealed record JoinedLiteral(SourceSpan Span, CollectionKind Kind, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => "joined-" + Kind.ToString().ToLowerInvariant();
}
