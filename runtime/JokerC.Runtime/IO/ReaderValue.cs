namespace JokerC.Runtime.IO;

/// <summary>A reader as a Joker value, such as *in*.</summary>
internal class ReaderValue(InputReader reader, string typeName = "IOReader") : IReadable, ITyped
{
    public InputReader Reader => reader;

    public string TypeName => typeName;

    public override string ToString() => "#object[" + typeName + "]";
}
