namespace JokerC.Runtime.IO;

/// <summary>A writer as a Joker value, such as *out*.</summary>
internal class WriterValue(OutputWriter writer) : IWritable, ITyped
{
    public OutputWriter Writer => writer;

    public string TypeName => "IOWriter";

    public override string ToString() => "#object[IOWriter]";
}
