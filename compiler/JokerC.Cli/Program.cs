using JokerC.Cli;
using JokerC.Cli.Commands;

try
{
    // Running a script skips the command-line library: it must start fast, and all after FILE is the program's.
    return DirectCommands.TryExecute(args) ?? CommandLine.Execute(args);
}
catch (Exception fault)
{
    return Terminal.ReportFailure(fault);
}
