namespace JokerC.Runtime.IO;

/// <summary>A value that joker.io/close accepts.</summary>
internal interface IClosable
{
    void Close();
}
