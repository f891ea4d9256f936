namespace RouteScreen;

/// <summary>A fault in what the user supplied. The message names the file or key, the feature or row, and the remedy.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
