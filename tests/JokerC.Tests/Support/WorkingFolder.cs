namespace JokerC.Tests.Support;

/// <summary>
/// Tests that run alone: they change the working folder, which is one for the whole process, build the repository, or
/// have a stack so deep that every collection in the process would be slow.
/// </summary>
[CollectionDefinition(nameof(WorkingFolder), DisableParallelization = true)]
public sealed class WorkingFolder
{
    /// <summary>Runs a check inside the <c>work</c> folder of a new scratch folder.</summary>
    internal static void Enter(Action<Scratch> check)
    {
        using var folder = new Scratch();
        var before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = Directory.CreateDirectory(folder["work"]).FullName;
        try
        {
            check(folder);
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }
}
