using Pilp.Cli.Commands;
using Pilp.Cli.Hosting;

namespace Pilp.Cli;

/// <summary>
/// The <c>pilp</c> command: runs a command line, and turns whatever goes wrong into a message and a status.
/// </summary>
internal static class Program
{
    public static int Main(string[] arguments)
    {
        Host host = Host.OfProcess();
        AppDomain.CurrentDomain.UnhandledException +=
            (_, e) => Environment.Exit((int)Report((Exception)e.ExceptionObject, host));
        return (int)Run(arguments, host);
    }

    public static ExitCode Run(string[] arguments, Host host)
    {
        try
        {
            return Grammar.Run(arguments, host);
        }
        catch (Exception exception)
        {
            return Report(exception, host);
        }
    }

    private static ExitCode Report(Exception exception, Host host)
    {
        if (exception is ClosedPipeException)
            return ExitCode.ClosedPipe;
        host.Note((exception is Formats.InputException ? "" : "pilp: ") + Failure.Describe(exception));
        return Failure.IsBadInput(exception) ? ExitCode.BadInput : ExitCode.InternalError;
    }
}
