using System.Text;

namespace RouteScreen.Cli;

internal static class Program
{
    [STAThread]
    private static int Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        using var interrupt = new CancellationTokenSource();
        Console.CancelKeyPress += (_, key) =>
        {
            // The first Ctrl+C lets a half-written output folder be cleared away; a second ends the process.
            key.Cancel = !interrupt.IsCancellationRequested;
            interrupt.Cancel();
        };
        return Commands.Run(args, Terminal.OfConsole(), interrupt.Token);
    }
}
