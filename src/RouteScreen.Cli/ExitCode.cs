namespace RouteScreen.Cli;

internal static class ExitCode
{
    public const int Ran = 0;
    public const int NeedsQra = 1;
    public const int BadInput = 2;

    /// <summary>A fault of ours. It must never read as a verdict.</summary>
    public const int Fault = 70;

    public const int Interrupted = 130;
}
