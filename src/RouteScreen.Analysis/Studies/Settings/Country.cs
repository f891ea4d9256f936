namespace RouteScreen.Analysis;

/// <summary>The countries that have rules of their own here.</summary>
internal enum Country
{
    Us,
    Uk,
    Netherlands,
    HongKong,
    Other,
}
