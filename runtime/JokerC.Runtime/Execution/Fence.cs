namespace JokerC.Runtime.Execution;

/// <summary>Keeps the forms that the compiler replays away from files, processes, the network and input.</summary>
internal static class Fence
{
    public static void Check(string function) => Session.Current.Fence?.Invoke(function);
}
