using System.Globalization;

namespace RouteScreen.Cli;

/// <summary>Where a command's words go. Results go to standard output; progress, warnings and errors to standard error.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    /// <summary>Standard output as bytes, for JSON.</summary>
    public Func<Stream>? OpenOut { get; init; }

    /// <summary>Standard output is a screen, with its own width and colours.</summary>
    public bool OutIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    public static Terminal OfConsole() => new(Console.Out, Console.Error)
    {
        OpenOut = Console.OpenStandardOutput,
        OutIsScreen = !Console.IsOutputRedirected,
        ErrorIsScreen = !Console.IsErrorRedirected,
    };

    /// <summary>Users' text can hold escape codes, line breaks and direction marks, which a terminal would obey.</summary>
    public static string Plain(string text) => string.Create(text.Length, text, static (plain, original) =>
    {
        for (var i = 0; i < plain.Length; i++)
        {
            var letter = original[i];
            plain[i] = char.IsWhiteSpace(letter) ? ' '
                : char.IsControl(letter)
                    || (char.GetUnicodeCategory(letter) == UnicodeCategory.Format && letter is not ('\u200c' or '\u200d'))
                    ? '\ufffd'
                : letter;
        }
    });

    /// <summary>Those of one level. A notice that could change a verdict is a warning.</summary>
    public void Tell(IEnumerable<Notice> notices, NoticeLevel level) =>
        Tell(
            level == NoticeLevel.Decisive ? "warning" : "note",
            notices.Where(notice => notice.Level == level).Select(notice => notice.Text));

    public void Tell(string label, IEnumerable<string> messages)
    {
        foreach (var message in messages)
        {
            Error.WriteLine($"{label}: {Plain(message)}");
        }
    }
}
