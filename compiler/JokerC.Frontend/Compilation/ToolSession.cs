using System.Runtime.ExceptionServices;

namespace JokerC.Frontend.Compilation;

/// <summary>A session for compiling, apart from any other in the process.</summary>
internal static class ToolSession
{
    /// <summary>Runs <paramref name="work"/> on a deep stack, with fresh namespaces.</summary>
    public static T Run<T>(Func<LibrarySet[]> optionalLibraries, Func<T> work) => Run(new BuiltinNamespaces(optionalLibraries), work);

    public static T Run<T>(IBuiltinNamespaces? builtins, Func<T> work)
    {
        var session = new Session();
        session.Namespaces.Builtins = builtins;
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        void Body()
        {
            using var isolation = BuiltinNamespaces.IsolateSharedVars();
            try
            {
                result = work();
            }
            catch (Exception fault)
            {
                failure = ExceptionDispatchInfo.Capture(fault);
            }
        }

        session.StartThread(Body, ProgramHost.EvaluatorStackBytes).Join();
        failure?.Throw();
        return result;
    }
}
