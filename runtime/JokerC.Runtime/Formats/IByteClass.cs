using System.Runtime.Intrinsics;

namespace JokerC.Runtime.Formats;

/// <summary>The bytes that a writer cannot copy as they are.</summary>
internal interface IByteClass
{
    /// <summary>A bit for each byte of the block that is in the class.</summary>
    uint Find(Vector128<byte> block);
}
