using System.ComponentModel;
using System.Diagnostics;

namespace JokerC.Stdlib.Os.Processes;

/// <summary>A child started through .NET, for Windows and macOS. It can inherit the standard streams; files are copied through pipes.</summary>
internal sealed class PortableChild : Child
{
    private readonly Process _process;

    public PortableChild(Command command)
    {
        string directory = FileSystem.Current.Absolute(command.Directory);
        var start = new ProcessStartInfo(Path.Combine(directory, command.Locate()), command.Arguments)
        {
            WorkingDirectory = directory,
            RedirectStandardInput = command.Input != StandardStreams.Input,
            RedirectStandardOutput = command.Output != StandardStreams.Output,
            RedirectStandardError = command.Error != StandardStreams.Error,
        };
        foreach (var (name, value) in command.Variables)
        {
            start.Environment.Remove(name);
            if (value is not null)
            {
                start.Environment.Add(name, value);
            }
        }

        try
        {
            _process = Process.Start(start) ?? throw command.CannotStart("no process was started");
        }
        catch (Win32Exception error)
        {
            throw command.CannotStart(error.Message);
        }

        if (start.RedirectStandardInput)
        {
            Feed(command.Input ?? new InputReader(""), _process.StandardInput.BaseStream);
        }

        if (start.RedirectStandardOutput)
        {
            Drain(_process.StandardOutput.BaseStream, command.Output);
        }

        if (start.RedirectStandardError)
        {
            Drain(_process.StandardError.BaseStream, command.Error);
        }
    }

    public override int Id => _process.Id;

    /// <summary>Ends any process, and waits until it has gone.</summary>
    public static void Kill(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            process.Kill();
            using var waiting = Scheduler.Waiting();
            process.WaitForExit();
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            throw Errors.Eval($"kill {id}: {error.Message}");
        }
    }

    protected override (int Status, string? Failure) WaitForExit()
    {
        _process.WaitForExit();
        return Exited(_process.ExitCode);
    }
}
