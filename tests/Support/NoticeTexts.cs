namespace RouteScreen.Tests;

internal static class NoticeTexts
{
    public static List<string> Texts(this IEnumerable<Notice> notices) => [.. notices.Select(notice => notice.Text)];
}
