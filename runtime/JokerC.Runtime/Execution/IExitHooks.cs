namespace JokerC.Runtime.Execution;

/// <summary>What a program has asked to have run when it ends. A program that asks for nothing links no implementation.</summary>
internal interface IExitHooks
{
    /// <summary>Runs them on the thread of the program that is ending it, and gives the status to end with.</summary>
    int Run(int status);

    /// <summary>Runs them while the program is still under way; false if it is already running them, and so about to end.</summary>
    bool RunFromOutside();
}
