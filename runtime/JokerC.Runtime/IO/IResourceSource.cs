namespace JokerC.Runtime.IO;

/// <summary>A loader of code that also finds the files which <c>joker.io/resource</c> compiles in.</summary>
internal interface IResourceSource
{
    /// <summary>The text at a path from the folder of <c>*file*</c>, or throws.</summary>
    string ReadResource(string path);
}
