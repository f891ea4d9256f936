namespace RouteScreen.Tests;

internal static class Close
{
    /// <summary>Asserts agreement within a share of the expected value.</summary>
    public static void To(double expected, double actual, double share) =>
        Assert.True(
            Math.Abs(actual - expected) <= share * Math.Abs(expected),
            Invariant($"Expected {expected:G6} within {share:P2}, got {actual:G6} ({actual / expected - 1:P2})."));
}
